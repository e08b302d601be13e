// The multi-start methods: many independent searches a batch, on the rank's GPU or on its CPU.
#pragma once

#include "cuda/runtime.hpp"
#include "search/role.hpp"

namespace satchel {

// GRASP, after Dantas and Cáceres. The runtime must outlive the roles.
Method grasp_method(cuda::Runtime& runtime = cuda::system_runtime());

// Simulated annealing, after Sonuç, Şen and Bayır.
Method anneal_method(cuda::Runtime& runtime = cuda::system_runtime());

}  // namespace satchel
