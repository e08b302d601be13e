// Lines and columns of a table that state rules, and items that could be taken for something else.
#include "reading.hpp"

namespace satchel::testing {
namespace {

constexpr const char* meals =
    "Food,Score,Cost,Protein,Shop\nRolled oats,9,3,10,x\nTofu,4,4,30,y\nBudget,,8,,\n";

TEST(TableRules, InALineAreRefusedWhereverItStands) {
  for (const std::string line : {"Min protein: 50",
                                 "Minimum,,,50,",
                                 "Min,,3,50,",
                                 "Protein minimum,50",
                                 "Min protein,0,0,50,",
                                 "Min budget: 5",
                                 "Lower limit,,5,,",
                                 "Min calories: 2000",
                                 "Protein >= 50",
                                 "Protein ≥ 50g",
                                 "At least 2 foods",
                                 "Note: at least one from each shop",
                                 "# exactly 3 items",
                                 "Pick 1 only",
                                 "No more than 2 foods",
                                 "Max 2 per shop",
                                 "One per shop",
                                 "Target protein: 50",
                                 "Protein must be 50",
                                 "Goal: minimize",
                                 "Minimise total cost",
                                 "Maximize protein",
                                 "Tofu requires Rolled oats",
                                 "Must include Tofu",
                                 "Either Tofu or Rolled oats",
                                 "The first two are mutually exclusive",
                                 "Spend at most $7"}) {
    for (const ReadOptions& options : {ReadOptions{}, ReadOptions{.capacities = {{8}}}}) {
      expect_part(outcome(line + "\n" + meals, options, "f.csv"), ":1: the line states a rule");
      expect_part(outcome(meals + line + "\n", options, "f.csv"), ":5: the line states a rule");
    }
  }
  expect_part(outcome(meals + std::string("Minimum,5,5,50,\n")), ":5: the line states a rule");
  for (const std::string line : {"Max per shop: 1\n", "Max foods: 1\n"})
    expect_part(outcome(line + meals, {.capacities = {{8}}}), ":1: it is not clear");
}

TEST(TableRules, AreNotSeenInTitlesAndNotes) {
  for (const std::string line :
       {"Minimum viable menu 2027", "Top 10 foods", "Must have", "Meals in 30 min", "Menu v2",
        "Note: prices must be checked by 12 March", "Minimum wage study (draft 3)",
        "Note: Tofu requires a fridge", "Maximize the score", "Note: spend at most $8",
        "Exported 2026-03-12 10:15", "Source: shop survey; Tofu and Rolled oats are estimates",
        "Note: cost per 100 g", "Target market: students", "Prepared by Max on 3 May"}) {
    EXPECT_EQ(outcome(line + "\n" + meals, {}, "f.csv"), "9 4 / 3 4 <= 8") << line;
    EXPECT_EQ(outcome(meals + line + "\n", {}, "f.csv"), "9 4 / 3 4 <= 8") << line;
  }
  EXPECT_EQ(outcome(meals + std::string("Min Lee,0,2,1,z\n")), "9 4 0 / 3 4 2 <= 8");
  EXPECT_EQ(outcome("Lower deck limit: 5\nItem,Value,Lower deck\na,1,2\n"), "1 / 2 <= 5");
}

std::string with_column(const std::string& heading, const std::string& first,
                        const std::string& second) {
  return outcome(
      "Project,NPV,Cost," + heading + "\nSite,5,2," + first + "\nPlant,7,3," + second + "\n",
      {.capacities = {{4}}});
}

TEST(TableRules, InAColumnAreRefused) {
  for (const char* heading : {"Requires", "Depends on", "Conflicts with", "Needs first", ""})
    expect_part(
        with_column(heading, "", "Site"),
        ":3: " + (*heading ? "'" + std::string(heading) + "'" : "column 4") + " states a rule");
  expect_part(with_column("Min order", "4", "3"), "'Min order' states a rule");
  expect_part(with_column("Max order", "4", "3"), "pass it as --quantity-column");
  expect_part(with_column("Min projects", "2", ""), "'Min projects' states a rule");
  expect_part(with_column("Exclude", "no", "yes"), ":3: 'Exclude' states a rule");
  expect_part(outcome("Item,Profit,Cost,Min order,Max order\na,14,10,4,5\nBudget,,99,,\n"),
              "'Max order'");
}

TEST(TableRules, AreNotSeenInColumnsThatDescribeItems) {
  for (const std::string& read :
       {with_column("Requires", "-", "none"), with_column("Requires approval", "yes", "no"),
        with_column("Min age", "8", "8"), with_column("Min staff", "4", "6"),
        with_column("Parent company", "Acme", "Acme"), with_column("", "old", "new")})
    EXPECT_EQ(read, "5 7 / 2 3 <= 4");
  EXPECT_EQ(with_column("piece(s)", "3", "2"), "5 7 / 2 3 <= 4 / 0..3 0..2");
}

TEST(TableColumns, ThatMayMeanSomethingElseNeedAnOption) {
  expect_refused({{"Item,Cost,Risk score\na,4,9\nBudget,5,\n", "'Risk score' may be no profit"},
                  {"Share,Price,Return\na,4,9%\nBudget,5,\n", "'Return' is in percent"},
                  {"Stock,Price,Profit\n4101,4,9\nBudget,5,\n", "'Stock' could hold names"}});
  EXPECT_EQ(outcome("Share,Price,Return\na,4,9%\nBudget,5,\n", {.profit_column = "Return"}),
            "9 / 4 <= 5");
  EXPECT_EQ(outcome("Stock,Price,Profit\n4101,4,9\nBudget,5,\n", {.name_column = "1"}),
            "9 / 4 <= 5");
}

TEST(TableItems, AreNeverTakenForTheHeaderOrATitle) {
  const ReadOptions same{.capacities = {{9}}, .profit_column = "2", .weight_columns = {"2"}};
  for (const char* text : {"Folder,Size\nscans,7\nmail,2\n", "scans,7\nmail,2\n",
                           "My disk\nFolder;Size\nscans;7\nmail;2\n", "value,7\nprice,2\n"})
    EXPECT_EQ(outcome(text, same), "7 2 / 7 2 <= 9") << text;
  const ReadOptions apart{.capacities = {{9}}, .profit_column = "2", .weight_columns = {"3"}};
  EXPECT_EQ(outcome("Gain,5,3\nb,6,4\n", apart), "5 6 / 3 4 <= 9");
  for (const char* text : {"a,5,n/a\nb,6,4\n", "a,,3\nb,6,4\n", "a,n/a,3\nb,6,4\n"})
    expect_part(outcome(text, apart), ":1: the line is neither a header nor a complete item");
  expect_refused(
      {{"a,5,3\nItem,Value,Cost\nb,6,4\nBudget,,9\n", ":1: the line looks like an item"},
       {"Item,Weight\nCrate,6\nDrum,7\n", ":1: no column of profits was found among 'Item'"},
       {"Item,Value,Cost\nThe big red tent, large, used,9,5\nBudget,,9\n", ":2: the line has 5"}},
      "f.csv");
}

}  // namespace
}  // namespace satchel::testing
