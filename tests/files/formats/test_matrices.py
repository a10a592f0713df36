"""Matrices as people bring them: between nodes, with strange margins, under titles and with huge costs."""
from reading import ReadingTest

DISTANCES = ",Ulm,Gera,Jena|Ulm,0,2,20|Gera,2,0,3|Jena,20,3,0"
ROUTE = "--source Ulm --target Jena"


class Adjacency(ReadingTest):
    def test_a_route_through_origins_and_destinations_is_refused(self):
        for table in DISTANCES, ",Jena,Gera,Ulm|Ulm,20,2,|Gera,3,,2|Jena,,3,20", ",Gera,Jena|Ulm,2,20|Gera,,3":
            self.assert_refused("--adjacency", f"km --matrix {ROUTE}", km=table)
            self.assert_points("5", f"km --adjacency {ROUTE}", km=table)
        self.assert_refused("--adjacency", "km --matrix --source 1 --target 3", km="0,2,20|2,0,3|20,3,0")
        self.assert_points("20", f"km --matrix {ROUTE}", km=",Jena,Bonn|Ulm,20,1|Kiel,1,1")

    def test_forms_of_an_adjacency_matrix(self):
        self.assert_points("2", "km --adjacency --source 1 --target 3", km="0 1 2|1 0 3|2 3 0")
        self.assert_points("5", "km --adjacency --undirected --source Jena --target Ulm",
                           km=",Ulm,Gera,Jena|Ulm,-,2,20|Gera,,-,3|Jena,,,-")
        self.assert_points("5:8 20:1", f"km hours --adjacency {ROUTE}", km=DISTANCES,
                           hours=",Jena,Gera,Ulm|Gera,4,,4|Ulm,1,4,|Jena,,4,1")
        self.assert_points("0", f"km --adjacency {ROUTE}", "a 0 is an arc", km=DISTANCES.replace("20", "0"))
        self.assert_refused("as many rows as columns", "km --adjacency --source 1 --target 2", km="0,1|0,5|5,0")

    def test_amounts_pass_other_nodes(self):
        nodes = "node,supply|Ulm,3|Jena,-3"
        self.assert_points("15", "km --adjacency --supplies nodes", km=DISTANCES, nodes=nodes)
        self.assert_points("60", "km --matrix --supplies nodes", "--adjacency", km=DISTANCES, nodes=nodes)
        self.assert_points("15", "km --adjacency",
                           km=",Ulm,Gera,Jena,supply|Ulm,,2,20,4|Gera,2,,3,|Jena,20,3,,|demand,1,,3,")
        self.assert_refused("needs supplies", "km --adjacency", km=DISTANCES)
        self.assert_points("0", "km --matrix", km=DISTANCES)


class Margins(ReadingTest):
    def test_unknown_margins_are_refused_with_advice_that_gives_the_right_answer(self):
        for supply, demand, corner in ("Vorrat", "Bedarf", ""), ("Σ", "Σ", "7"), ("On hand", "需求", ""):
            table = f",Bonn,Kiel,{supply}|Ulm,1,6,3|Gera,5,2,4|{demand},2,5,{corner}"
            message = self.assert_refused("--column supply=", "eur --matrix", eur=table)
            advice = message.partition("give ")[2].partition(", and")[0]
            self.assert_points("16", f"eur --matrix {advice}", eur=table)
        self.assert_refused("demand=Bedarf", "eur --matrix --allow-surplus",
                            eur=";Bonn;Kiel;supply|Ulm;1;6;2,5|Gera;5;2;4,5|Bedarf;2;5;")

    def test_margins_that_show_less_get_a_warning(self):
        self.assert_points("9", "eur --matrix", "look like supplies", eur=",a1,a2,Rest|p,3,6,5|q,5,2,9|Need,2,5,")
        self.assert_points("7", "eur --matrix", "look like supplies", eur="1,6,3|5,2,4|2,5,")

    def test_a_forbidden_last_pair_is_no_margin(self):
        self.assert_points("7", "eur --matrix", eur=",j1,j2,j3|w1,1,6,3|w2,5,2,4|w3,2,5,")
        self.assert_points("7", "eur --matrix", eur=",Oven,Till,Van|Ann,1,6,3|Bob,5,2,4|Cyd,2,5,inf")
        self.assert_points("25", "eur --matrix", eur=DISTANCES.replace(",0", ","))
        self.assert_points("4", "eur --matrix", eur=",Oven,Till|Ann,1,2|Bob,2,")

    def test_a_first_column_of_costs_is_pointed_out(self):
        for header in "X1,X2,X3", "Oven,Till,Van":
            message = self.assert_refused("labels of the rows", "eur --matrix", 3, eur=f"{header}|8,2,6|3,9,4|7,5,1")
            self.assertNotIn("--allow", message)
        self.assert_points("3", "eur --matrix --allow-surplus", "labels", eur="Oven,Till,Van|8,2,6|3,9,4|7,5,1")
        self.assert_points("3", "eur --matrix", eur="worker,Till,Van|101,2,6|205,5,1")
        self.assert_refused("--column supply=NAME.*--allow-shortage", "eur --matrix", 3,
                            eur=",a,b,Rest|p,1,2,3|q,3,4,5")


class Forms(ReadingTest):
    def test_spaces_separate(self):
        for table in (" 8  2 6|3 9\t4|7 5 1 ", "3|8 2 6|3 9 4|7 5 1", "Table 1||8 2 6|3 9 4|7 5 1",
                      "Pay by job|8 2 6|3 9 4|7 5 1", "Costs, 2031|8 2 6|3 9 4|7 5 1", "a b c|x 8 2 6|y 3 9 4|z 7 5 1",
                      'who a b c|"Mr X" 8 2 6|y 3 9 4|z 7 inf 1', "a b c|1 8 2 6|2 3 9 4|3 7 5 1",
                      "1 2 3|x 8 2 6|y 3 9 4|z 7 5 1", "8,0 2,0 6,0|3,0 9,0 4,0|7,0 5,0 1,0",
                      "a b c supply|x 8 2 6 1|y 3 9 4 1|z 7 5 1 1|demand 1 1 1"):
            self.assert_points("6", "eur --matrix", eur=table)
        self.assert_refused("line 2: the row has fewer cells", "eur --matrix", eur="8 2 6|3 4|7 5 1")

    def test_titles_with_several_cells_are_skipped(self):
        rows = "x,8,2,6|y,3,9,4|z,7,5,1"
        for table in (f"Pay,by job,,|,a,b,c|{rows}", f",Jobs,,|Worker,a,b,c|{rows}", f"Pay, in euros|,1,2,3|{rows}",
                      f"One,two,three,four|Pay,EUR|who,a,b,c|{rows}", "Pay,EUR|8,2,6|3,9,4|7,5,1",
                      f"Table 1|\ta\tb\tc|{rows}".replace(",", "\t")):
            self.assertIn("skipped the text above", self.assert_points("6", "eur --matrix", eur=table))

    def test_a_faulty_first_row_is_no_header(self):
        for row, cause in (("x,-,n/a", "not a number"), (",4,5", "no label"), ("x,1,5,2,5", "has 5 cells"),
                           ("x,1,2,3", "has 4 cells")):
            self.assert_refused(cause, "eur --matrix", eur=f"who,a,b|{row}|y,1,2")

    def test_optional_pairs(self):
        gains = ",a,b,c|x,9,2,-inf|y,3,-1,-4"
        self.assert_points("9", "gain --matrix --maximize gain --amount any", gain=gains)
        self.assert_points("0", "eur --matrix --amount any", "nothing is shipped", eur=",a|x,1")
        self.assert_refused("--maximize", "gain --matrix --amount any", gain=gains)


class HugeCosts(ReadingTest):
    def test_a_huge_cost_must_not_eat_the_real_ones(self):
        for huge in "1e15", "1e17", "999999999999999999", "1e30", "1.7976931348623157e308":
            self.assert_refused(r"write inf\b", "eur --matrix", eur=f",a,b,c|x,0.031,0.012,{huge}|y,0.011,0.034,0.02|"
                                f"z,{huge},0.023,0.021")
        self.assert_refused(r"write inf\b", "eur --matrix", eur=f",a,b|x,3,{2**63 - 1}|y,5,4")
        self.assert_refused(r"write inf\b", "arcs --source a --target b --amount 1e6",
                            arcs="from,to,eur|a,b,0.24|a,b,0.21|a,b,1e12")
        self.assert_refused(r"write inf\b", "net", net="p min 2 2|n 1 1|n 2 -1|a 1 2 0 1 0.25|a 1 2 0 1 1e20")

    def test_a_huge_cost_that_does_no_harm_stays(self):
        self.assert_points("0.65", "eur --matrix", eur=",a,b|x,0.31,1e9|y,0.11,0.34")
        self.assert_points("7", "eur --matrix", eur=",a,b|x,3,1e17|y,5,4")
        self.assert_points("0.45678899", "eur --matrix", "rounded", eur=",a,b|x,0.1234567890123,1e9|y,1,0.3333322")
        self.assert_points("0", "eur --matrix --decimals 0", "rounded", eur=",a,b|x,0.31,1e17|y,0.11,0.34")
