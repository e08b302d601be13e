#include "model/presolve/noise.hpp"

#include <gtest/gtest.h>

#include "model/random.hpp"
#include "model/verifier.hpp"
#include "support/answers.hpp"

namespace satchel {
namespace {

constexpr int noisy_places = 17;
constexpr Wide noisy_tenth = 10'000'000'000'000'000;

// Tenths or thirds, some of them a little off in their last digits.
Decimal noisy_number(Random& random, int most, bool thirds) {
  const Wide count = 1 + random.below(most);
  const Wide error = random.below(2) == 0 ? 0 : Wide{random.below(81)} - 40;
  return {(thirds ? count * 10 * noisy_tenth / 3 : count * noisy_tenth) + error, noisy_places};
}

Instance noisy_instance(Random& random, bool thirds) {
  Instance instance;
  const int n = 2 + static_cast<int>(random.below(6));
  instance.rows.resize(1 + random.below(2));
  for (int item = 0; item < n; ++item) {
    Decimal profit = noisy_number(random, 9, thirds);
    if (random.below(8) == 0) profit.digits = -profit.digits;
    EXPECT_TRUE(instance.profits.push_back(profit));
    instance.most.push_back(1 + static_cast<int>(random.below(3)));
    for (Row& row : instance.rows) {
      EXPECT_TRUE(row.weights.push_back(noisy_number(random, 6, thirds)));
    }
  }
  for (Row& row : instance.rows) EXPECT_TRUE(row.set_capacity(noisy_number(random, 20, thirds)));
  return instance;
}

TEST(Noise, RestatingKeepsTheAnswersAndTheirValues) {
  Random random(1);
  int restated = 0;
  for (int trial = 0; trial < 1000; ++trial) {
    const Instance written = noisy_instance(random, trial % 3 == 0);
    const Denoised denoised(written);
    restated += denoised.instance().profits != written.profits;
    const auto answers = testing::all_answers(written);
    const auto short_answers = testing::all_answers(denoised.instance());
    ASSERT_EQ(short_answers.size(), answers.size()) << trial;
    for (std::size_t place = 0; place < answers.size(); ++place) {
      const Wide value = answers[place].value;
      const Wide short_value = short_answers[place].value;
      ASSERT_EQ(short_answers[place].counts, answers[place].counts) << trial;
      ASSERT_TRUE(denoised.written_value(short_value) == value) << trial;
      ASSERT_TRUE(denoised.value_within(value) >= short_value) << trial;
      ASSERT_TRUE(denoised.value_within(value - 1) < short_value) << trial;
    }
  }
  EXPECT_GT(restated, 500);
}

}  // namespace
}  // namespace satchel
