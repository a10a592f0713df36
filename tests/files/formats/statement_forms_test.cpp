// The forms in which people state a problem: other programs' tables, matrices, DIMACS paths and TNTP.
#include <fmt/format.h>

#include "support/files.hpp"

namespace flowfront::io::test {
namespace {

using Files = std::vector<std::pair<std::string, std::string>>;

/// Reads with a log, and spells the statement in one line.
struct Reading {
  std::string operator()(const Files& files, const std::optional<std::string>& nodes,
                         ReadOptions options = {}) {
    log.clear();
    options.log = [this](std::string_view line) { log.append(line).append("\n"); };
    const Statement statement = statement_of(files, nodes, options);
    const Network& network = statement.network;
    const auto limit = [](Int amount) { return amount == unlimited ? "" : std::to_string(amount); };
    std::string text;
    for (const Objective& objective : network.objectives()) text += objective.name + ' ';
    for (int index = 0; index < network.arc_count(); ++index) {
      const Arc& arc = network.arc(index);
      text += fmt::format("| {}>{} {}..{} ", network.node_name(arc.tail), network.node_name(arc.head),
                          arc.lower, limit(arc.capacity));
      for (int k = 0; k < network.objective_count(); ++k) text += fmt::format("{} ", network.cost(index, k));
    }
    for (const WayBack& way : statement.ways_back) {
      text += fmt::format("| back {} ..{} ", way.arc + 1, limit(way.capacity));
      for (const Int cost : way.costs) text += fmt::format("{} ", cost);
    }
    for (const Passage& passage : statement.passages) {
      text += fmt::format("| via {} ..{} ", network.node_name(passage.node), limit(passage.capacity));
      for (const Int cost : passage.costs) text += fmt::format("{} ", cost);
    }
    text += '|';
    for (int node = 0; node < network.node_count(); ++node) {
      if (network.supply(node) != 0)
        text += fmt::format(" {}={}", network.node_name(node), network.supply(node));
    }
    return text;
  }

  std::string table(const std::string& arcs, const ReadOptions& options = {}) {
    return (*this)({{"arcs", arcs}}, "node,supply\nx,2\ny,-2\n", options);
  }

  std::string log;
};

const std::string harbours = "p sp 3 2\na 1 2 7\na 2 3 8\n";
const std::string freight = ",Oslo,Riga,supply\nKiel,4,,3\nOslo,inf,5,2\ndemand,3,2,5\n";
const std::string town =
    "<NUMBER OF LINKS> 4\n<FIRST THRU NODE> 4\n<END OF METADATA>\n"
    "~ \tInit node \tTerm node \tCapacity \tLength \tFree Flow Time \tB\tToll\t;\n"
    "1 2 5.5 1 2 0.15 0 ;\n2 3 5 1 2 0.15 0;\n1 4 5 3 4 0.15 0 ;\n4 3 5 3 4 0.15 0\n";

}  // namespace

BOOST_FIXTURE_TEST_SUITE(stated_tables, Reading)

BOOST_AUTO_TEST_CASE(columns_are_found_under_their_usual_names) {
  for (const char* header :
       {"key,u,v,lb,ub,cost", "fid,src,dst,min_flow,max_flow,cost", "Unnamed: 0,Start,End,Min,Max,cost",
        "link_id,from_node_id,to_node_id,LowerBound,UpperBound,cost", "shipmentID,i,j,low,cap,cost"}) {
    BOOST_TEST(table(fmt::format("{}\n9,x,y,1,3,5\n", header)) == "cost | x>y 1..3 5 | x=2 y=-2");
    check_contains(log, "(not used)");
  }
  BOOST_TEST(table("from,to,capacity,km,min\nx,y,3,5,6\n") == "km min | x>y 0..3 5 6 | x=2 y=-2");
  check_contains(log, "warning: column \"min\" looks like a constraint, but is taken for a cost");
  BOOST_TEST(table("from,to,lb,cost\nx,y,3,5\n", {.objectives = {"lb"}}) == "lb | x>y 0.. 3 | x=2 y=-2");
  BOOST_TEST(table("A,B,top,capacity,cost\nx,y,3,9,5\n",
                   {.columns = {{"from", "a"}, {"to", "B"}, {"capacity", "top"}}}) ==
             "cost | x>y 0..3 5 | x=2 y=-2");
  check_contains(log, "warning: column \"capacity\" looks like a constraint, but is not used");
  for (const char* nodes : {"Id,Label,demand\nx,Ex,-2\ny,Why,2\n", "name,node_id,supply\nEx,x,2\nWhy,y,-2\n",
                            ",demand\nx,-2\ny,2\n"}) {
    BOOST_TEST((*this)({{"arcs", "u,v,cost\nx,y,5\n"}}, nodes) == "cost | x>y 0.. 5 | x=2 y=-2");
  }
}

BOOST_AUTO_TEST_CASE(numbers_of_objectives_pick_what_they_did_in_the_first_release) {
  const std::string arcs = "edge_id,from,to,capacity,cost,hours\n9,x,y,3,5,6\n";
  BOOST_TEST(table(arcs, {.objectives = {"2"}}).starts_with("cost |"));
  check_contains(log, "count identifiers too");
  BOOST_TEST(table(arcs, {.objectives = {"1", "2"}}).starts_with("cost hours |"));
}

BOOST_AUTO_TEST_CASE(no_column_vanishes_and_no_choice_of_objectives_silences_a_warning) {
  (*this)({{"arcs", "from,to,capacity,cost,hours,max_load,oneway\nx,y,-1,5,6,7,no\n"}},
          "node,supply,demand,quota,hours\nx,3,1,1,1\ny,0,2,,\n", {.objectives = {"cost"}});
  for (const char* part :
       {R"("capacity" (capacity), "cost" (objective), "hours" (not used))",
        R"("demand" (demand), "quota" (not used), "hours" (not used))", "warning: column \"max_load\"",
        "warning: column \"oneway\"", "warning: column \"quota\"", "arcs, line 2: warning: the capacity -1",
        "supplies, line 2: warning: the node has both"}) {
    check_contains(log, part);
  }
}

BOOST_AUTO_TEST_CASE(a_misspelt_end_of_a_link_for_both_ways_gets_a_warning) {
  table("from,to,cost\nx,Bonn,1\nBonn,y,1\nx,Bon,1\n", {.undirected = true});
  check_contains(log, "no flow can pass \"Bon\";");
}

BOOST_AUTO_TEST_CASE(cells_have_their_meanings) {
  BOOST_TEST(table("from,to,directed,cost\nx,y,1E+00,1\nx,y,0.00,2\n") ==
             "cost | x>y 0.. 1 | x>y 0.. 2 | back 2 .. | x=2 y=-2");
  BOOST_TEST(table("from,to,lower,capacity,cost\nx,y,0.5,2.9999999999999996,1\nx,y,,1e30,2\nx,y,-5,-1,3\nx,y,"
                   ",4,inf\n") == "cost | x>y 1..3 1 | x>y 0.. 2 | x>y -5..-1 3 | x>y 0..0 0 | x=2 y=-2");
  BOOST_TEST(table("source,target,cost,reverse_cost,km\nx,y,1,2,7\nx,y,3,-1,7\nx,y,-1,4,7\nx,y,5,,7\n") ==
             "cost km | x>y 0.. 1 7 | x>y 0.. 3 7 | x>y 0..0 0 0 | x>y 0.. 5 7 | back 1 .. 2 7 | back 3 .. 4 "
             "7 | x=2 y=-2");
  BOOST_TEST((*this)({{"arcs", "from,to,cost\nx,y,5\n"}},
                     "node,supply,capacity,Cost (EUR)\nx,2500,,0.5\ny,-1000,1999,\n",
                     {.allow_surplus = true, .lot = "1000"}) ==
             "cost | x>y 0.. 50 | via x .. 5 | via y ..1 | x=2 y=-1");
  BOOST_TEST(from_dimacs("p min 2 1\na 1 2 -5 -1 1\n").arc(0).capacity == -1);
  BOOST_TEST(from_dimacs("p min 2 1\na 1 2 0 2.7 1\n", {.lot = "0.5"}).arc(0).capacity == 5);
}

BOOST_AUTO_TEST_CASE(a_refusal_names_the_option_that_would_help) {
  check_refused(
      [&] { table("Title\nmill,shop,cost\nx,y,1\n"); },
      R"(line 2: found no header with the columns "from" and "to"; the columns are "mill", "shop", "cost"; name the two with --column)");
  check_refused([&] { table("from,to,limit,cost\nx,y,1,1\n"); }, "--column capacity=NAME");
  check_refused(
      [&] {
        table("from,to,cost\nx,y,1\n", {.columns = {{"lower", "least"}}});
      },
      "no table has a column \"least\"");
  check_refused(
      [&] {
        table("from,to,cost\nx,y,1\n", {.columns = {{"price", "cost"}}});
      },
      "not one of the roles");
  check_refused([&] { table("from,to,lower,capacity,cost\nx,y,0.2,0.8,1\n"); }, "--lot");
  check_refused([&] { table("from,to,cost\nx,y,1\n", {.lot = "0.75"}); }, "no whole multiple of --lot 0.75");
  check_refused([&] { table("from,to,lower,cost\nx,y,1,inf\nx,y,0,1\n"); }, "line 2: the arc is closed");
  check_refused([&] { table("from,to,directed,cost\nx,y,maybe,1\n"); }, "none of true, false");
  check_refused([&] { table("from,to,cost\nx,y,1\n", {.source = "x", .target = "y"}); }, "not both");
  check_refused([&] { table("from,to,cost\nx,y,1\n", {.source = "x", .target = "z"}); },
                "--target: the network has no node");
  check_refused([&] { table("from,to,cost\nx,y,1\n", {.source = "x"}); }, "need each other");
  check_refused(
      [&] {
        (*this)({{"arcs", "from,to,cost\nx,y,1\n"}}, "node,supply\nx,inf\n");
      },
      "--allow-surplus");
}

BOOST_AUTO_TEST_CASE(a_written_table_is_read_as_it_was_meant) {
  Network network(2, 3);
  network.set_node_names({"x", "X"});
  for (const auto& [k, name] : {std::pair{0, "capacity"}, {1, "edge_id"}, {2, "directed"}})
    network.set_objective(k, {name});
  network.add_arc({.tail = 0, .head = 1}, {1, 2, 0});
  check_contains((*this)({{"arcs", written(write_arc_table, network)}}, "node,supply\n"),
                 "| x>X (2) 0.. 1 2 0 |");
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_FIXTURE_TEST_SUITE(stated_formats, Reading)

BOOST_AUTO_TEST_CASE(matrices_are_matched_by_label) {
  const ReadOptions matrix{.matrix = true};
  BOOST_TEST(
      (*this)({{"a/euro.csv", freight}, {"days.csv.gz", "Days\nfrom;Riga;OSLO\nOslo;1,5;9\nKiel;7;2\n"}},
              std::nullopt, matrix) ==
      "euro days | Kiel>Oslo 0.. 4 20 | Oslo>Riga 0.. 5 15 | Kiel=3 Oslo=2 Oslo=-3 Riga=-2");
  BOOST_TEST((*this)({{"c", ",x,y\nx,1,2\n"}}, "node,supply,demand\nx,3,1\ny,,2\n", matrix) ==
             "c | x>x 0.. 1 | x>y 0.. 2 | x=3 x=-1 y=-2");
  BOOST_TEST(log.find("warning") == std::string::npos);
  BOOST_TEST((*this)({{"c", "5,6\n7,8\n"}}, std::nullopt, matrix) ==
             "c | 1>1 0.. 5 | 1>2 0.. 6 | 2>1 0.. 7 | 2>2 0.. 8 | 1=1 2=1 1=-1 2=-1");
  for (const auto& entry :
       Files{{",Oslo\nKiel,1\nOslo,1\n", "the column \"Riga\" of the first matrix is missing"},
             {",Oslo,Riga\nKiel,1,1\nUlm,1,1\n", "line 3: the first matrix has no row \"Ulm\""},
             {",Oslo,Riga,Total\nKiel,1,1,2\n", "\"Total\" may be a node or a margin"},
             {",Oslo,Riga,Supply\nKiel,1,1,3\nOslo,1,1,4\n", "the supply of \"Oslo\" differs"},
             {",Oslo,Riga\nKiel,x,1\nOslo,1,1\n", "leave the cell empty"},
             {"Oslo,Riga,\n1,1,Kiel\n1,1,Oslo\n", "labels belong in the first column"},
             {"0,1\n5,6\n7,8\n", "may be costs or the labels"}}) {
    check_refused(
        [&] {
          (*this)({{"euro", freight}, {"days", entry.first}}, std::nullopt, matrix);
        },
        entry.second);
  }
}

BOOST_AUTO_TEST_CASE(paths_and_assignments_in_dimacs) {
  const ReadOptions route{.source = "1", .target = "3"};
  BOOST_TEST((*this)({{"km.gr", harbours}, {"toll.gr", "c other\np sp 3 2\na 1 2 0\na 2 3 1\n"}},
                     std::nullopt, route) == "km toll | 1>2 0.. 7 0 | 2>3 0.. 8 1 | 1=1 3=-1");
  BOOST_TEST((*this)({{"km.gr", harbours}}, "node,supply\n2,4\n3,-4\n") ==
             "c1 | 1>2 0.. 7 | 2>3 0.. 8 | 2=4 3=-4");
  BOOST_TEST((*this)({{"in", "p asn 4 2\nn 3\nn 1\na 1 2 5 6\na 3 4 7 8\n"}}, std::nullopt) ==
             "c1 c2 | 1>2 0.. 5 6 | 3>4 0.. 7 8 | 1=1 2=-1 3=1 4=-1");
  check_refused([&] { from_dimacs(harbours); }, "--source and --target");
  check_refused([&] { from_dimacs("p asn 2 1\nn 1\na 2 1 5\n"); }, "line 3: an arc must lead from");
  check_refused(
      [&] {
        (*this)({{"km", harbours}, {"toll", "p sp 3 2\na 2 3 1\na 1 2 0\n"}}, std::nullopt, route);
      },
      "toll, line 2: in the first file, arc 1 leads from 1 to 2");
}

BOOST_AUTO_TEST_CASE(nothing_passes_through_a_zone) {
  const ReadOptions route{.source = "1", .target = "3"};
  BOOST_TEST((*this)({{"in", town}}, std::nullopt, route) ==
             "length free_flow_time | 1>2 0..0 1 2 | 2>3 0..0 1 2 | 1>4 0..5 3 4 | 4>3 0..5 3 4 | 1=1 3=-1");
  check_contains(log, R"("b" (not used), "toll" (not used))");
  check_refused([&] { from_dimacs(town + "3 4 5 3 4 0.15 0\n", route); }, "has 5 links, but announces 4");
  check_refused([&] { from_dimacs(town + "3 4 5\n", route); }, "line 9: the link has 3 values");
  check_refused([&] { from_dimacs(town); }, "--source and --target");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
