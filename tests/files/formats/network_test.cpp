// Networks: read and written.
#include <lemon/dimacs.h>
#include <lemon/list_graph.h>
#include <sys/stat.h>
#include <zlib.h>

#include <sstream>
#include <thread>
#include <vector>

#include "files/text/text.hpp"
#include "support/files.hpp"

namespace flowfront::io::test {
namespace {

using namespace std::string_literals;
using Cases = std::vector<std::pair<std::string, std::string>>;

const std::string clean = "p min 3 2\nn 1 2\nn 3 -2\na 1 2 0 inf 1.25 -3\na 2 3 1 10 2.00 4\n";
const std::string clean_again =
    "c unlimited arcs have the capacity 999\np min 3 2\nn 1 2\nn 3 -2\na 1 2 0 999 1.25 -3\na 2 3 1 10 2.00 "
    "4\n";
const std::string rhine_arcs =
    "from,to,capacity,cost,time\nKöln,Bonn,1200,1.5,3\nBonn,Zürich,inf,1000.25,4\n";
const std::string supplies = "node,supply\nKöln,2\nZürich,-2\n";

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

std::string gzipped(const Folder& scratch, const std::string& text, const char* mode = "wb") {
  gzFile file = gzopen((scratch.folder / "packed").c_str(), mode);
  gzwrite(file, text.data(), static_cast<unsigned>(text.size()));
  gzclose(file);
  return content_of(scratch.folder / "packed");
}

/// Of ASCII text.
std::string utf16(const std::string& text, bool little_endian) {
  std::string wide;
  for (const char c : text) wide += little_endian ? std::string{c, 0} : std::string{0, c};
  return wide;
}

/// Hands over one byte at a time, as a slow pipe may.
Network from_pipe(const Folder& scratch, const std::string& bytes) {
  const std::filesystem::path path = scratch.folder / "pipe";
  ::mkfifo(path.c_str(), S_IRWXU);
  const std::jthread writer([&] {
    std::ofstream pipe(path, std::ios::binary);
    for (const char byte : bytes) pipe.put(byte).flush();
  });
  return flowfront::read_network(path);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(dimacs)

BOOST_AUTO_TEST_CASE(each_objective_gets_its_own_scale) {
  const Network network = from_dimacs(clean);
  BOOST_TEST(network.objectives()[0].decimals == 2);
  BOOST_TEST(network.objectives()[1].decimals == 0);
  BOOST_TEST(network.cost(1, 0) == 200);
  BOOST_TEST(network.arc(0).capacity == unlimited);
  BOOST_TEST(network.supply(2) == -2);
  BOOST_TEST(dimacs_of(network) == clean_again);
}

BOOST_FIXTURE_TEST_CASE(files_as_people_save_them, Folder) {
  const std::string windows = replaced(clean, "\n", "\r\n");
  for (const std::string& text :
       {"\xEF\xBB\xBF" + clean, "\xFF\xFE" + utf16(windows, true), utf16(clean, false), windows,
        replaced(clean, "\n", "\r"), replaced(clean, " ", "\t"), replaced(clean, " ", "\u00A0"),
        replaced(clean, "\n", " \n\n"), "c K\xF6ln \x81\nc Köln\n" + clean, "A title\n" + clean,
        replaced(replaced(clean, "p min", "P MIN"), "a ", "A "), replaced(clean, "inf", "-1"),
        replaced(clean, " 10 ", " 10.0 "), replaced(clean, ".", ","), clean.substr(0, clean.size() - 1),
        gzipped(*this, clean) + std::string(700, 0), gzipped(*this, clean),
        gzipped(*this, clean.substr(0, 20)) + gzipped(*this, clean.substr(20))}) {
    BOOST_TEST(dimacs_of(flowfront::read_network(file("network", text))) == clean_again);
    BOOST_TEST(dimacs_of(from_pipe(*this, text)) == clean_again);
  }
}

BOOST_FIXTURE_TEST_CASE(faults_name_line_and_cause, Folder) {
  const Cases cases{{"", "in: the file is empty"},
                    {rhine_arcs, "needs --supplies"},
                    {"a 1 2 0 1 1\n", "line 1: the problem line"},
                    {"p edge 2 1\n", "line 1: the problem line must read"},
                    {"p min 200000001 1\n", "past the limit"},
                    {"p min 200000000 200000000\n", "ends after 0 of the 200000000 arcs"},
                    {clean + "a 1 2 0 1 1 1\n", "line 6: there are more arcs"},
                    {clean + "n 1 2\n", "line 6: node 1 has a supply already"},
                    {clean + "x\0y\n"s, "line 6: the line holds a NUL"},
                    {replaced(replaced(clean, "a 2 3", "a 2 4"), "\n", "\r\n"), "line 5: the head \"4\""},
                    {replaced(clean, " 4\n", "\n"), "line 5: the number of costs is 1"},
                    {replaced(clean, " 10 ", " 2.5 "), "line 5: the capacity \"2.5\" is not a whole number"},
                    {replaced(clean, " 10 ", " 0 "), "line 5: the lower bound 1 is above"},
                    {replaced(clean, "2.00", "1e19"), "line 5: the cost \"1e19\" is too large"},
                    {"PK\x03\x04", "save each table as CSV"}};
  for (const auto& entry : cases) check_refused([&] { from_dimacs(entry.first); }, entry.second);
  check_refused([&] { flowfront::read_network(folder / "absent"); }, "absent: cannot open");
  check_refused([&] { flowfront::read_network(folder); }, "cannot read the file: Is a directory");
}

BOOST_FIXTURE_TEST_CASE(gzip_that_is_cut_or_damaged_is_refused, Folder) {
  const auto check = [&](const std::string& bytes, const std::string& cause) {
    check_refused([&] { flowfront::read_network(file("network", bytes)); }, cause);
  };
  std::string packed = gzipped(*this, clean);
  for (std::size_t size = 2; size < packed.size(); ++size) check(packed.substr(0, size), "cut short");
  packed[packed.size() - 5] ^= 1;
  check(packed, "damaged");
  // Some of these cuts fall just where a piece of the unpacked text ends.
  packed = gzipped(*this, clean + std::string(70'000, '\n'), "wb0");
  for (std::size_t size = 65'536; size < 65'600; ++size) check(packed.substr(0, size), "cut short");
}

BOOST_AUTO_TEST_CASE(lemon_reads_past_an_unlimited_arc) {
  std::istringstream text(
      dimacs_of(from_dimacs("p min 3 2\nn 1 5000\nn 3 -5000\na 1 2 0 inf 1 9\na 2 3 0 inf 2 9\n")));
  lemon::ListDigraph graph;
  lemon::ListDigraph::ArcMap<int> lower(graph);
  lemon::ListDigraph::ArcMap<int> capacity(graph);
  lemon::ListDigraph::ArcMap<int> cost(graph);
  lemon::ListDigraph::NodeMap<int> supply(graph);
  lemon::readDimacsMin(text, graph, lower, capacity, cost, supply);
  BOOST_TEST_REQUIRE(lemon::countArcs(graph) == 2);
  BOOST_TEST(capacity[lemon::ListDigraph::arcFromId(1)] >= 5000);
  BOOST_TEST(cost[lemon::ListDigraph::arcFromId(1)] == 2);
}

BOOST_AUTO_TEST_CASE(objectives_are_picked_ordered_and_turned) {
  const Network network = from_dimacs(clean, {.objectives = {"2", "C1"}, .maximize = {"c2"}});
  BOOST_CHECK((network.objectives() == std::vector<Objective>{{"c2", true, 0}, {"c1", false, 2}}));
  BOOST_TEST(network.cost(0, 0) == -3);
  check_contains(dimacs_of(network), "a 1 2 0 999 3 1.25\n");
  check_refused([] { from_dimacs(clean, {.objectives = {"3"}}); }, R"(the objectives are "c1", "c2")");
  check_refused([] { from_dimacs(clean, {.objectives = {"1", "c1"}}); }, "twice");
  check_refused([] { from_dimacs(clean, {.objectives = {"1"}, .maximize = {"2"}}); }, "leaves out");
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(tables)

BOOST_AUTO_TEST_CASE(spreadsheets_as_people_save_them) {
  const std::string expected =
      "from,to,lower,capacity,cost,time\nKöln,Bonn,0,1200,1.50,3\nBonn,Zürich,0,inf,1000.25,4\n";
  const std::string semicolons = replaced(replaced(rhine_arcs, ",", ";"), ".", ",");
  for (
      const std::string& text :
      {rhine_arcs, semicolons, replaced(semicolons, "1200", "1.200"),
       replaced(rhine_arcs, "1200", "\"1,200\""), replaced(rhine_arcs, ",", "\t"),
       replaced(rhine_arcs, ",", " , "), replaced(rhine_arcs, "\n", ",\r\n,,\r\n"),
       "Routes, 5\" pipes\n\n" + rhine_arcs, "sep=;\n" + semicolons,
       replaced(rhine_arcs, "from,to,capacity", "FROM,To,\"Capacity\n(t)\""),
       replaced(replaced(rhine_arcs, "ö", "\xF6"), "ü", "\xFC"), replaced(rhine_arcs, "ö", "o\u0308"),
       "ID,to,carrier,from,cost,capacity,time,lower\n7,Bonn,Rail,Köln,1.5,1200,3,\n8,Zürich,Road,Bonn,1000.25,-1,4,0\n"s}) {
    const Network network = from_tables(text, "Node;Supply;Demand\nKÖLN;2;\nZürich;;2,0\nBonn\n");
    BOOST_TEST(written(write_arc_table, network) == expected);
    BOOST_TEST(written(write_supply_table, network) == supplies);
  }
}

BOOST_FIXTURE_TEST_CASE(a_code_page_is_named_or_its_guess_is_logged, Folder) {
  std::string log;
  ReadOptions options{.supplies = file("supplies", "node,supply\n"),
                      .log = [&](std::string_view line) { log += line; }};
  const auto path = file("arcs", "from,to,capacity,cost\n\xCE\xEC\xF1\xEA,b,1,1\n");
  flowfront::read_network(path, options);
  check_contains(log, "line 2: not UTF-8");
  options.encoding = "windows-1251";
  BOOST_TEST(flowfront::read_network(path, options).node_name(0) == "Омск");
}

BOOST_FIXTURE_TEST_CASE(a_whole_file_has_one_encoding, Folder) {
  const std::string header = "from,to,cost\n";
  const auto last_name = [&](const std::string& text, const std::string& encoding = "") {
    const Network network = flowfront::read_network(
        file("arcs", text), {.supplies = file("supplies", "node,supply\n"), .encoding = encoding});
    return network.node_name(network.node_count() - 1);
  };
  // The name comes late, and across the end of a piece.
  for (std::size_t padding = 65'512; padding < 65'522; ++padding) {
    const std::string start = header + std::string(padding, '\n') + "a,";
    BOOST_TEST(last_name(start + "\x80\x8A\xF6,1") == "€Šö");
    BOOST_TEST(last_name(start + "€Šö,1") == "€Šö");
    BOOST_TEST(last_name(start + "\x93\x8C\x8B\x9E,1", "SHIFT_JIS") == "東京");
  }
  BOOST_TEST(last_name("from,cost,to\na,1,Hu\xEA", "CP1258") == "Huê");
  BOOST_TEST(last_name(utf16(header + "a,K\xF6ln,1", true)) == "Köln");
  BOOST_TEST(last_name("\0\0\xFE\xFF"s + utf16(utf16(header + "a,K\xF6ln,1", false), false)) == "Köln");
  for (const auto& entry :
       Cases{{header + "a,Köln,1\nK\xF6ln,b,1", "line 3: only one of this line and line 2"},
             {header + "a,K\xF6ln,1\nKöln,b,1", "line 3: only one of this line and line 2"},
             {header + "a,M\x81nchen,1", "line 2: the text is neither UTF-8 nor"},
             {"\xEF\xBB\xBF" + header + "a,K\xF6ln,1", "line 2: the text is not valid UTF-8"},
             {utf16(header + "a,b,1", true) + "1", "line 2: the text is not valid UTF-16LE"}})
    check_refused([&] { last_name(entry.first); }, entry.second);
  check_refused([&] { last_name(header, "Klingon"); }, "the encoding Klingon is unknown");
}

BOOST_AUTO_TEST_CASE(a_misspelt_node_is_pointed_out) {
  std::string log;
  const ReadOptions options{.log = [&](std::string_view line) { log += line; }};
  from_tables(rhine_arcs, supplies, options);
  BOOST_TEST(log.find("warning") == std::string::npos);
  from_tables(rhine_arcs + "Bon,Zürich,1,1,1\n", supplies, options);
  check_contains(log, "no flow can pass \"Bon\"");
}

BOOST_AUTO_TEST_CASE(what_is_unclear_is_refused) {
  const std::string unclear = "from;to;capacity;cost\nKöln;Zürich;5;1.250\n";
  const Cases cases{
      {unclear, "--decimal-mark"},
      {replaced(rhine_arcs, "1.5", "n/a"), R"(line 2: in column "cost", "n/a" is not a number)"},
      {replaced(replaced(rhine_arcs, "3\n", "3 h\n"), "4\n", "4 h\n"), "\"3 h\" is not a number"},
      {replaced(rhine_arcs, "1200", "none"), "write inf"},
      {replaced(rhine_arcs, "1.5", "1,5"), "line 2: the row has 6 cells"},
      {replaced(rhine_arcs, "Bonn,Z", "BONN,Z"), "may be one node or two"},
      {replaced(rhine_arcs, "Bonn,Z", "Ｂonn.,Z"), "may be one node or two"},
      {replaced(rhine_arcs, "Bonn,Z", "\"Bonn,Z"), "line 3: a quote opens a cell"},
      {replaced(rhine_arcs, "capacity", "capcity"), "no column \"capacity\""},
      {replaced(rhine_arcs, "time", "cost"), "two columns are named"},
      {replaced(rhine_arcs, "time", "origin"), "mean the same"},
      {rhine_arcs + "Total,,1200,1001.75,7\n", "line 4: the cell in column \"to\" is empty"},
      {replaced(rhine_arcs, "Zürich", "Zurich"), "supplies, line 3: no arc starts or ends at"},
      {"Köln,Bonn,1200\n", "found no header"}};
  for (const auto& entry : cases) check_refused([&] { from_tables(entry.first, supplies); }, entry.second);
  check_refused([] { from_tables(rhine_arcs, supplies + "köln,1\n"); }, "has a supply already");
  BOOST_TEST(from_tables(unclear, supplies, {.decimal_mark = ','}).cost(0, 0) == 1250);
  BOOST_TEST(from_tables(replaced(rhine_arcs, "1.5", "n/a"), supplies, {.objectives = {"time"}}).cost(1, 0) ==
             4);
}

BOOST_AUTO_TEST_CASE(names_stay_text_and_come_back) {
  Network network(2, 1);
  network.set_node_names({"=1+1", "'@a,\"b\"\nEnd"});
  network.set_objective(0, {.name = "-x\n<&>"});
  network.add_arc({.tail = 0, .head = 1}, {1});
  const std::string table = written(write_arc_table, network);
  BOOST_TEST(table == "from,to,lower,capacity,\"'-x\n<&>\"\n'=1+1,\"''@a,\"\"b\"\"\nEnd\",0,inf,1\n");
  const Network again = from_tables(table, "node,supply\n");
  BOOST_TEST(again.node_name(1) == network.node_name(1));
  BOOST_CHECK(again.objectives() == network.objectives());
  check_contains(written(write_lp, network), "\\ node 2 is \"'@a,\"b\" End\"\n");
  BOOST_TEST(from_dimacs(dimacs_of(network)).arc_count() == 1);
  BOOST_TEST(json_string("a\"\\\n\xF6") == R"("a\"\\\nö")");
  BOOST_TEST(xml_text("<a&\x1B") == "&#60;a&#38; ");
}

BOOST_AUTO_TEST_CASE(other_solvers_get_the_same_model) {
  const Network network = from_dimacs("p min 2 2\nn 1 2\nn 2 -2\na 1 2 1 inf 1.5 -3\na 2 2 0 4 0 1\n");
  check_contains(written(write_vlp, network),
                 "p vlp min 2 2 2 2 4\na 1 1 1\na 2 1 -1\no 1 1 1.5\no 1 2 0.0\no 2 1 -3\no 2 2 1\n"
                 "i 1 s 2\ni 2 s -2\nj 1 l 1\nj 2 d 0 4\ne\n");
  check_contains(written(write_lp, network), "\n\\ Set Gurobi's MIPGap=0");
  check_contains(written(write_lp, network),
                 "  - 3 x1 + 1 x2\nSubject To\n n1: + 1 x1 = 2\n n2: - 1 x1 = -2\n"
                 "Bounds\n x1 >= 1\n 0 <= x2 <= 4\nGenerals\n x1\n x2\nEnd\n");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
