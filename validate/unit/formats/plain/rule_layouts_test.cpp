// The layouts of conflicts, bags and auctions, read and written.
#include <algorithm>

#include "formats/write.hpp"
#include "model/generate/packing_families.hpp"
#include "model/random.hpp"
#include "reading.hpp"

namespace satchel::testing {
namespace {

constexpr const char* hifi_text = "4 3 9\n9 6 5 2.5\n5 4 3 1\n1 2\n4 2\n2 1\n";
constexpr const char* ampl_text =
    "param n := 4;\nparam c := 9\nparam : V : p w :=\n0 9 5\n1 6 4\n2 5 3\n3 2.5 1\n;\n\n"
    "set E :=\n0 1\n3 1\n1 0\n;\n";
constexpr const char* conflict_numbers = "9 6 5 2.5 / 5 4 3 1 <= 9 / 1 1 0 0 <= 1 / 0 1 0 1 <= 1";
constexpr const char* fk_text = "2\n3\n5\n4\n5\t9\n4\t6\n3\t5\n";
constexpr const char* fk_numbers =
    "9 6 5 0 0 0 0 0 0 / 0 0 0 5 0 4 0 3 0 <= 5 / 0 0 0 0 5 0 4 0 3 <= 4 / "
    "1 0 0 -1 -1 0 0 0 0 = 0 / 0 1 0 0 0 -1 -1 0 0 = 0 / 0 0 1 0 0 0 0 -1 -1 = 0";
constexpr const char* cats_text =
    "%% made up\n\ngoods 4\nbids 3\ndummy 1\n\n0\t9.125\t0\t1\t#\n1\t6\t4\t1\t#\n2 5e-1 2 4 2 #\n";
constexpr const char* cats_numbers =
    "9.125 6 0.5 / 1 0 0 <= 1 / 1 1 0 <= 1 / 0 0 1 <= 1 / 0 1 1 <= 1";

void expect_in_format(const char* format, std::initializer_list<std::string> texts,
                      const std::string& numbers) {
  for (const std::string& text : texts) {
    EXPECT_EQ(outcome(text), numbers) << text;
    EXPECT_EQ(outcome(text, {format}), numbers) << text;
    expect_part(notes_on(text), std::string("read as ") + format);
  }
}

std::string edited(std::string text, const std::string& part, const std::string& replacement) {
  return text.replace(text.find(part), part.size(), replacement);
}

// The message is the same whether or not the format is named.
void expect_fault(const char* format, const std::string& text, const std::string& message) {
  expect_part(outcome(text), message);
  expect_part(outcome(text, {format}), message);
}

std::string rewritten_as(const std::string& text, const char* format) {
  try {
    return format_instances(parse_instances(text, "f").instances, format);
  } catch (const InputError& error) {
    return error.what();
  }
}

TEST(RuleLayouts, ReadsConflicts) {
  expect_in_format("hifi",
                   {hifi_text, "Camp\r\n 4 2 9 \r\n\r\n9 6 5\r\n2.5\r\n5 4 3\r\n1\r\n2 4\r\n1 2",
                    "4 2 9\n9 6 5 2.5\n5 4 3 1\n1 2 2 4\n", "4 2 9 9 6 5 2.5 5 4 3 1 1 2 2 4"},
                   conflict_numbers);
  expect_in_format("bettinelli",
                   {ampl_text,
                    "# camp\ndata;\nset E:=(1,2), (2,4);param c:=9;param n:=4;\n"
                    "param: V: w p:=\n1 5 9 # tent\n2 4 6\n3 3 5\n4 1 2.5;\nend;"},
                   conflict_numbers);
  expect_in_format("hifi", {"3 0 9\n9 6 5\n5 4 3\n"}, "9 6 5 / 5 4 3 <= 9");
  EXPECT_EQ(instance_in(hifi_text).row_label(2), "conflict2_4");
  EXPECT_EQ(instance_in(ampl_text).row_label(2), "conflict1_3");
  EXPECT_EQ(instance_in(ampl_text).item_label(3), "item3");
  EXPECT_TRUE(instance_in(hifi_text).rows[1].items.has_value());
  for (const char* text : {hifi_text, ampl_text}) {
    EXPECT_EQ(outcome(text, {.capacities = {{7}}}), edited(conflict_numbers, "<= 9", "<= 7"));
    expect_part(outcome(text, {.capacities = {{7}, {1}}}), "2 numbers for 1 row");
  }
}

TEST(RuleLayouts, ReadsBags) {
  expect_in_format("fk", {fk_text, "2 3\n5 4\n5 9\n4 6\n3 5", "2\n3\n5 4\n5 9\n4 6\n3 5"},
                   fk_numbers);
  EXPECT_EQ(instance_in(fk_text).bags.count, 2);
  EXPECT_EQ(instance_in(fk_text).user_item_count(), 3);
}

TEST(RuleLayouts, ReadsAuctions) {
  expect_in_format(
      "cats", {cats_text, "Bids 3 % all\nGoods 5\n0 9.125 0 1#\n% late\n1 6 1 4 # % b\n2 .5 2 4 #"},
      cats_numbers);
  EXPECT_EQ(instance_in(cats_text).row_label(3), "dummy4");
  EXPECT_EQ(instance_in(edited(cats_text, "2 5e-1", "17 5e-1")).item_label(2), "bid17");
  EXPECT_EQ(outcome("goods 1\nbids 1\n0 12345678901234567.0000000001 0 #"),
            "12345678901234567.0000000001 / 1 <= 1");
}

TEST(RuleLayouts, NamesTheFault) {
  const auto hifi = [](const char* part, const char* replacement, const char* message) {
    expect_fault("hifi", edited(hifi_text, part, replacement), message);
  };
  hifi("4 2\n", "5 2\n", "f:5: a conflict names item 5, and the items are 1 to 4");
  hifi("1 2\n", "0 2\n", "f:4: a conflict names item 0");
  hifi("4 2\n", "4 1.5\n", "f:5: a conflict names item 1.5");
  hifi("4 2\n", "2 2\n", "f:5: item 2 is in conflict with itself");
  hifi("4 3 9", "4 4 9", "end 2 short of the pairs, where the header promises 4 items and 4 conf");
  hifi("4 3 9", "4 1 9", "f:5: the file goes on for 4 numbers, where the header promises");
  hifi(" 2.5", "", "end 1 short of the pairs");
  expect_fault("hifi", "4 6 9\n9 6 5 2\n5 4", "end 2 short of the weights, where the header");

  const auto ampl = [](const char* part, const char* replacement, const char* message) {
    expect_fault("bettinelli", edited(ampl_text, part, replacement), message);
  };
  ampl("3 1\n", "4 1\n", "f:12: a conflict names item 4, which is not in the table");
  ampl("3 1\n", "3 3\n", "f:12: item 3 is in conflict with itself");
  ampl("1 0\n;", "1\n;", "f:13: the last pair has only one item");
  ampl("1 0\n;", "1 0", "the file ends inside a statement");
  ampl("n := 4", "n := 5", "f:1: n is 5, but the table has 4 items");
  ampl("1 6 4", "1 6", "f:6: the id '5' stands where 2 should");
  ampl("param c := 9", "", "the file has no param c");
  ampl("set E", "param c := 3; set E", "f:10: c was already given on line 2");
  ampl("set E", "param k := 3; set E", "f:10: 'k' was not expected");

  expect_fault("fk", edited(fk_text, "2\n3\n", "2\n4\n"), "end 2 short of the items");
  expect_fault("fk", edited(fk_text, "2\n3\n", "2\n2\n"), "f:7: the file goes on for 2 numbers");
  expect_fault("fk", edited(fk_text, "\n4\n", "\n-4\n"), "f:4: bag 2 has a negative capacity");
  expect_fault("fk", edited(fk_text, "4\t6", "-4\t6"), "f:6: item 2 has a negative weight");

  const auto cats = [](const char* part, const char* replacement, const char* message) {
    expect_fault("cats", edited(cats_text, part, replacement), message);
  };
  cats("2 4 2", "2 5 2", "f:9: '5' cannot be one of the goods; give a whole number from 0 to 4");
  cats("bids 3", "bids 4", "the file ends after 3 of the 4 bids that it promises");
  cats("bids 3", "bids 2", "f:9: the file goes on after the 2 bids that it promises");
  cats("4 2 #", "4", "f:9: the bid does not end in '#'");
  cats("4 2 #", "4 # 2", "f:9: '2' was not expected");
  cats("2 4 2 #", "#", "f:9: the bid names no good");
  cats("2 5e-1", "0 5e-1", "f:9: the id 0 is also that of the bid on line 7");
  cats("goods 4\n", "", "the number of goods is not given");
  cats("goods 4", "goods 1e12", "f:3: '1e12' cannot be a count");
}

TEST(RuleLayouts, RefusesEveryTruncation) {
  for (const std::string text : {ampl_text, cats_text, hifi_text, fk_text}) {
    const std::string format = parse_instances(text, "f").format;
    for (std::size_t size = 0; size + 1 < text.size(); ++size)
      EXPECT_THROW(parse_instances(text.substr(0, size), "f", {format}), InputError) << size;
  }
}

TEST(RuleLayouts, NeverGuessesBetweenLayouts) {
  // Two items and the capacity 1, or two bags and one item.
  EXPECT_EQ(outcome("2\n1\n5 6\n3 4"), "5 3 / 6 4 <= 1");
  expect_part(notes_on("2\n1\n5 6\n3 4"), "if that is meant, pass --format fk");
  // The count is that of four bags and two items, but the lines are not.
  EXPECT_EQ(notes_on("4 2\n5 1\n6 1\n7 2\n8 1").find("fk"), std::string::npos);
  // One bag has as many numbers as an assignment with one agent.
  expect_part(outcome("1 2\n7\n3 4\n5 9"), "the numbers fit more than one layout");
  expect_part(notes_on("1 2\n7 3\n4 5\n9"), "read as gap");
  // The same counts in other orders.
  for (const char* text : {"4 1 9\n9 5\n6 4\n5 3\n2 1\n1 2", "2 3\n5 4 3\n9 6 5\n7 8",
                           "2 3\n1 2\n4 6\n3 5\n7 8", "2 3 5 4 5 9 4 6 3 5"}) {
    expect_part(outcome(text), "f:");
  }
  // Titles that start like the layouts with words.
  expect_read({"goods 3\n3 9\n9 5\n6 4\n5 3", "param n := 3\n3 9\n9 5\n6 4\n5 3"},
              "9 6 5 / 5 4 3 <= 9");
}

// A small file in one of the other layouts, with numbers so low that many could be sizes or items.
std::string random_file_in(Random& random, const std::string& format) {
  const auto line = [&](int count) {
    std::string text;
    for (int i = 0; i < count; ++i) text += std::to_string(random.between(1, 5)) + " ";
    return text + "\n";
  };
  const auto lines = [&](int count, int width) {
    std::string text;
    for (int i = 0; i < count; ++i) text += line(width);
    return text;
  };
  const int n = random.between(1, 6);
  const int m = random.between(1, 3);
  const std::string items = std::to_string(n) + " ";
  const std::string rows = std::to_string(m) + " ";
  std::string text = format == "kp"      ? items + (m == 1 ? "\n" : "")
                     : format == "gk"    ? items + rows
                     : format == "mdmkp" ? items + rows + "1\n"
                                         : rows + items + "\n";
  const auto add = [&](int count, int width) { text += lines(count, width); };
  if (format == "kp" || format == "gk") add(1, 1);
  if (format == "kp") {
    add(n, 2);
  } else if (format == "mknap2") {
    for (const auto& [count, width] : {std::pair(1, n), {1, m}, {m, n}, {1, 1}}) add(count, width);
  } else {
    add(format == "gap" ? 2 * m : 1 + m, n);
    add(1, m);
  }
  if (format == "mdmkp") {
    add(1, n);
    add(1, 1);
  }
  return text;
}

TEST(RuleLayouts, LeavesTheOtherLayoutsAlone) {
  Random random(2);
  for (int round = 0; round < 1000; ++round) {
    for (const char* format : {"kp", "gk", "mknap2", "mdmkp", "gap"}) {
      std::string text = random_file_in(random, format);
      ASSERT_NO_THROW(instance_in(text, {format})) << text;
      if (round % 4 == 0) std::ranges::replace(text, '\n', ' ');
      if (outcome(text).starts_with("f:")) continue;
      const std::string found = parse_instances(text, "f").format;
      ASSERT_TRUE(found != "hifi" && found != "fk") << text;
    }
  }
}

void expect_back_from(const Instance& instance, const char* format) {
  const std::string text = format_instances({&instance, 1}, format);
  EXPECT_EQ(outcome(text, {format}), numbers_of(instance)) << text;
  EXPECT_EQ(outcome(text), numbers_of(instance)) << text;
}

TEST(RuleLayouts, GeneratedInstancesComeBack) {
  Random random(1);
  for (std::uint64_t seed = 0; seed < 300; ++seed) {
    const int items = random.between(1, 24);
    const Instance conflicts = generate_relative(
        ConflictRecipe{.items = items, .density = random.uniform(), .seed = seed});
    expect_back_from(conflicts, "hifi");
    expect_back_from(conflicts, "bettinelli");
    expect_back_from(
        generate_relative(BagRecipe{.items = items, .bags = random.between(1, 6), .seed = seed}),
        "fk");
    const auto type = static_cast<AuctionType>(seed % 3);
    expect_back_from(generate_relative(AuctionRecipe{.type = type, .bids = items, .seed = seed}),
                     "cats");
  }
}

TEST(RuleLayouts, WritesOnlyWhatTheLayoutHolds) {
  const std::string start = "Maximize\nobj: 9 a + 6 b + 5 c\nSubject To\n";
  const std::string end = "Binaries\na b c\nEnd";
  const std::string pair = "r: 2 a + 3 c <= 3\n";
  const std::string weight = "w: 5 a + 4 b + 3 c <= 9\n";
  EXPECT_EQ(rewritten_as(start + pair + weight + end, "hifi"), "3 1 9\n9 6 5\n5 4 3\n1 3\n");
  EXPECT_EQ(outcome(rewritten_as(start + pair + end, "cats")), "9 6 5 / 1 0 1 <= 1 / 0 1 0 <= 1");
  expect_part(rewritten_as(start + weight + "s: a + b <= 2\n" + end, "hifi"), "row 's'");
  expect_part(rewritten_as(start + weight + "s: a + b = 1\n" + end, "bettinelli"), "row 's'");
  expect_part(rewritten_as(start + weight + end, "cats"), "row 'w'");
  expect_part(rewritten_as(start + weight + end, "fk"), "no bag");
}

}  // namespace
}  // namespace satchel::testing
