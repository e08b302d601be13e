#include "formats/text/spelling.hpp"
#include "reading.hpp"

namespace satchel::testing {
namespace {

TEST(Table, ReadsWhatPeopleSave) {
  expect_read(
      {"name,profit,weight\na,1200.5,4\nb,10,5000\ncapacity,,11\n",
       "WEIGHT\tValue\tItem\n4\t1200.5\ta\n5000\t10\tb\n11\t\tCapacity\n",
       "sep=;\nProduct;Value (€);Cost, net\na;1.200,50 €;4\nb;10 €;5.000\nTotal budget;;11\n",
       "\"name\",\"profit\",\"weight\"\n\"a\",\"$1,200.50\",\"4\"\n,,\n\n\"b\",$10,\"5,"
       "000\"\nlimit,-,11",
       "Value plan, 2027\nBudget: "
       "11\n\nProject,NPV,Cost\na,1200.5,4\nb,10,5000\nTotal,1210.5,5004\nSource: us\n",
       "Capacity,11\nweights,values\n4,1200.5\n5000,10\n",
       "profit,weight,Value/Weight,Max. Capacity\n1200.5,4,300,11\n10,5000,0.002,11\n",
       "profit,weight,capacity\n1200.5,4,11\n10,5 000\n",
       "name,profit,weight,\na,1200.5,4 kg,\nname,profit,weight,\nb,10,5000 kg,\ncapacity,11 kg\n",
       ",name,profit,weight\n0,a,1200.5,4\n1,b,10,5000\n2,capacity,,11\n",
       "name profit weight\n# a remark\na  1200.5 4\nb\t10 5000\ncapacity 11\n",
       "| name | price | mass |\n|---|---|---|\n| a | 1200.5 | 4 |\n| b | 10 | 5000 |\n| capacity "
       "| | 11 |\n",
       "name,value,price\nValue pack,1200.5,4\nBudget,10,5000\n,1210.5,5004\nBudget,,11\n",
       "name,profit,weight\nNorth\na,1200.5,4\nNorth total,1200.5,4\nTotal "
       "rewrite,10,5000\ncapacity,,11\n"},
      "1200.5 10 / 4 5000 <= 11");
}

TEST(Table, FindsSeveralWeightsAndTheirCapacities) {
  expect_read({"name,profit,weight1,weight2\na,8,4,1\nb,10,5,2\ncapacity,,11,2\n",
               "Project,NPV,2026,2027,Total cost,Risk\na,8,4,1,5,3\nb,10,5,2,7,1\nBudget,,11,2,,\n",
               "value,max volume,weight,volume,weight limit\n8,2,4,1,11\n10,,5,2,\n",
               "value,cost,timber,timber available,budget\n8,4,1,2,11\n10,5,2,2,11\n",
               "name,profit,weight,volume\na,8,4,1\nb,10,5,2\nMax weight,,11,\nMax volume,,,2\n"},
              "8 10 / 4 5 <= 11 / 1 2 <= 2");
}

TEST(Table, ObeysTheOptionsAndSaysWhatItUsed) {
  const std::string text = "Nom,Gain net,Poids,Stock dispo,Note\na,8,4,3,1\nb,10,5,unlimited,2\n";
  const ReadOptions options{.capacities = {{11}},
                            .profit_column = "gain NET",
                            .weight_columns = {"3"},
                            .quantity_column = "Stock dispo"};
  EXPECT_EQ(outcome(text, options), "8 10 / 4 5 <= 11 / 0..3 0..");
  EXPECT_EQ(notes_on(text, options),
            "read as csv (names 'Nom'; profits 'Gain net'; weights 'Poids'; most copies 'Stock "
            "dispo'; ignored 'Note')\n");
  EXPECT_EQ(
      outcome("8,4\n10,5\n", {.capacities = {{11}}, .profit_column = "1", .weight_columns = {"2"}}),
      "8 10 / 4 5 <= 11");
  EXPECT_EQ(outcome("profit;weight\n1.200;4\ncapacity;5", {.decimal_mark = ','}), "1200 / 4 <= 5");
  EXPECT_EQ(outcome("profit,weight,required,qty\n-8,4,yes,2\n0,5,,1\ncapacity,9"),
            "-8 0 / 4 5 <= 9 / 1..2 0..1");
  expect_part(outcome("profit,weight\n1,2\n", {.capacities = {{1}, {2}}}),
              "gives 2 numbers for 1 row");
}

TEST(Table, RefusesWhatItCouldMisread) {
  expect_refused(
      {{"profit,weight\n8,4\n", ":1: the table has no capacity for 'weight'; pass --capacity"},
       {"8,4\n10,5\n", "no header"},
       {"name,npv,revenue,cost\na,1,2,3\n", "both 'npv' and 'revenue'"},
       {"name,profit,weight\na,1,200,4\ncapacity,,9\n", ":2: the line has 4 cells"},
       {"name,profit,weight,note\na,1,4,\nb,1,200,4,\ncapacity,,9\n", ":3: the line has 5 cells"},
       {"name,profit,weight\na,1,4\nb;2;5\ncapacity,,9\n", ":3: the cell in 'profit' is empty"},
       {"name,profit,weight\na,1,4\n\"b,2,5\ncapacity,,9\n", ":3: a quote is never closed"},
       {"name,profit,weight\na,n/a,4\ncapacity,,9\n", ":2: 'n/a' in 'profit' is not a number"},
       {"name,profit,weight\na,1,4 kg\nb,1,300 g\ncapacity,,9\n",
        ":3: '300 g' is not in the unit of '4 kg'"},
       {"name,profit,weight\na,$1,4\nb,€1,3\ncapacity,,9\n", ":3: '€1' is not in the unit"},
       {"name;profit;weight\na;1.200;4\ncapacity;;9\n", ":2: '1.200' could be 1.2 or 1200"},
       {"name;profit;weight\na;1,5;4\nb;2.5;4\ncapacity;;9\n",
        ":3: '2.5' is no number with the decimal comma"},
       {"profit,weight,capacity\n1,4,9\n2,4,8\n",
        ":3: the capacity for 'weight' is '8' here and '9' on line 2"},
       {"name,profit,weight,volume\na,1,4,2\ncapacity,,9,\n", "no capacity for 'volume'"},
       {"profit,weight,volume,capacity\n1,4,2,9\n", "not clear which column 'capacity' limits"},
       {"name,profit,weight\na,10,4\nb,20,4\nTotal,70,9\ncapacity,,9\n", ":4: 'Total' is neither"},
       {"name,profit,weight\na,1,4\nb,2,4\nc,3,1\nEnsemble,6,9\ncapacity,,9\n",
        ":5: the last item is the sum"},
       {"name,profit,weight\nbad,1,-4\ncapacity,,9\n",
        ":2: item 'bad' has a negative weight in row 'weight'"},
       {"profit,weight,qty\n1,4,1.5\ncapacity,9\n", ":2: 1.5 is not a number of copies"}},
      "f.csv");
  expect_part(outcome("name,profit,weight\n" + std::string(5000, 'n') + ",1,1\n"), "limit of 4096");
}

TEST(Spelling, GivesTheValueUnderEachDecimalMark) {
  for (const Example& example : std::initializer_list<Example>{{"1,234.5", "1234.5 -"},
                                                               {"1.234,5", "- 1234.5"},
                                                               {"1,234", "1234 1.234"},
                                                               {"0,125", "- 0.125"},
                                                               {"1 234 567", "1234567 1234567"},
                                                               {"1'234.5", "1234.5 -"},
                                                               {"12,34,567", "1234567 -"},
                                                               {"($30)", "-30 -30"},
                                                               {"−2", "-2 -2"},
                                                               {"5-", "-5 -5"},
                                                               {"CHF 7", "7 7"},
                                                               {" $ - ", "0 0"},
                                                               {"1,5E+03", "- 1500"},
                                                               {".5", "0.5 -"},
                                                               {"12 34", "- -"},
                                                               {"1.2.3", "- -"},
                                                               {"3-5", "- -"},
                                                               {"--1", "- -"},
                                                               {"2027-01-02", "- -"},
                                                               {"<5", "- -"},
                                                               {"-", "- -"}}) {
    const formats::Spelling spelling = formats::spelling_of(example.text);
    const auto shown = [](const auto& number) { return number ? to_text(*number) : "-"; };
    EXPECT_EQ(shown(spelling.with_point) + " " + shown(spelling.with_comma), example.expected)
        << example.text;
  }
}

}  // namespace
}  // namespace satchel::testing
