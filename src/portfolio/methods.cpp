// The one list of methods. A method's place in it keys its random numbers, so a new one goes last.
#include "methods/exact/method.hpp"
#include "methods/exact/sparse/small_search.hpp"
#include "methods/genetic/method.hpp"
#include "methods/mapreduce/method.hpp"
#include "methods/multistart/method.hpp"
#include "methods/tabu/method.hpp"
#include "portfolio/options.hpp"

namespace satchel {

const std::vector<Method>& all_methods() {
  static const std::vector<Method> methods{
      tabu_method(),  genetic_method(), mapreduce_method(exact::make_small_search),
      grasp_method(), anneal_method(),  exact_method(),
  };
  return methods;
}

}  // namespace satchel
