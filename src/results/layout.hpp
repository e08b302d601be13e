// How an instance and a run lie in their groups (docs/result-file.md). For this folder only.
#pragma once

#include "results/file.hpp"
#include "results/hdf5_object.hpp"

namespace satchel::layout {

// A scaled dataset: int64, or float64 beside the full digits in "<name>_exact".
void write_scaled(const hdf5::Object& node, const std::string& name, const hdf5::Shape& shape,
                  const std::vector<Wide>& numbers);
std::vector<Wide> read_scaled(const hdf5::Object& node, const std::string& name);

Wide parse_scaled(const std::string& text, int places);    // undoes to_text, at up to 128 bits
void require(bool condition, const std::string& subject);  // throws if a stored file is amiss

void write_instance(const hdf5::Object& node, const Instance& instance, const Source& source);
Instance read_instance(const hdf5::Object& node);

// `places` is the profits' scale.
Record run_attributes(const Run& run, const Setup& setup, int places);
void write_run(const hdf5::Object& node, const Run& run, const Setup& setup, int places);
Run read_run(const hdf5::Object& node, int places);

}  // namespace satchel::layout
