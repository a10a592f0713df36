"""Tables of arcs and of nodes as other programs write them, and the warnings about what they leave open."""
import resource
import subprocess

from harness import FLOWFRONT
from reading import ReadingTest

PLANTS = "from,to,cost|Ulm,Bonn,2|Gera,Bonn,5"
TABLES = "arcs --supplies nodes"
ROUTE = "arcs --source a --target b"


class Commodities(ReadingTest):
    def test_commodities_that_could_mix_are_refused(self):
        crossing = "from,to,cost|p,x,1|p,y,9|q,x,9|q,y,1"
        self.assert_refused("several commodities", TABLES, arcs=crossing,
                            nodes="node,Product,supply|p,tea,1|q,rum,1|y,tea,-1|x,rum,-1")
        self.assert_refused("several commodities", f"{TABLES} --supplies more", arcs=crossing,
                            nodes="node,sku,supply|p,1,1|y,1,-1", more="node,sku,supply|q,2,1|x,2,-1")
        self.assert_refused("several commodities", TABLES, arcs="from,to,item,cost|p,x,tea,1|q,x,rum,1",
                            nodes="node,item,supply|p,tea,1|q,rum,1|x,tea,-2")
        self.assert_refused("several commodities", ROUTE, arcs="from,to,commodity_id,cost|a,b,1,1|a,b,2,1")
        self.assert_refused("one commodity", TABLES, arcs=crossing, nodes="node,Sorte,supply|p,tea,1|p,rum,1")

    def test_commodities_that_cannot_mix_are_solved(self):
        self.assert_points("3", TABLES, arcs="from,to,product,cost|p,x,tea,1|q,y,rum,2",
                           nodes="node,product,supply|p,tea,1|q,rum,1|x,tea,-1|y,rum,-1")
        self.assert_points("3", TABLES, arcs="from,to,product,cost|farm,mill,rye,1|mill,shop,flour,2",
                           nodes="node,supply|farm,1|shop,-1")
        self.assert_points("1", ROUTE, arcs="from,to,product,cost|a,b,bus,1|a,b,tram,2")

    def test_trips_are_refused(self):
        for trips in ("origin,destination,trips|1,2,4", "id,from,to,demand|1,1,2,4|2,2,1,3", ",1,2|1,0,4|2,3,0",
                      "o_zone_id,d_zone_id,volume|1,2,4", "<NUMBER OF ZONES> 2|<END OF METADATA>|Origin 1|2 : 4;"):
            self.assert_refused("commodity", TABLES, arcs="from,to,km|1,2,1|2,1,1", nodes=trips)
        self.assert_refused("commodity", ROUTE, arcs="from,to,demand|a,b,4")
        self.assert_points("1", TABLES, arcs="from,to,km|1,2,1", nodes="id,i,j,supply|1,1,2,1|2,2,1,-1")


class Roads(ReadingTest):
    def test_the_capacity_of_gmns_is_per_lane(self):
        links = "from_node_id,to_node_id,length,capacity,lanes|a,b,1,10.5,2|a,b,1,4,|a,b,1,0,0"
        self.assertIn("per lane", self.assert_points("25", f"{ROUTE} --amount max", arcs=links))
        self.assert_points("25:46", f"{ROUTE} --amount max --objectives 1,2", arcs=links.replace("4,|", "4,1|"))
        self.assert_points("14", f"{ROUTE} --amount max --objectives length",
                           arcs=links.replace("from_node_id", "from"))

    def test_the_directions_of_aequilibrae(self):
        links = ("a_node,b_node,direction,km,Time_AB (min),Time_BA (min),capacity_ab,capacity_ba|"
                 "a,b,1,1,1,,2,|a,b,-1,2,,3,,4|a,b,0,5,7,11,8,16")
        self.assert_points("42:58", f"{ROUTE} --amount max", arcs=links)
        self.assert_points("88:188", "arcs --source b --target a --amount max --objectives km,time", arcs=links)
        self.assert_points("50:70", f"{ROUTE} --amount max --undirected", arcs=links)
        self.assert_points("1", f"{ROUTE} --objectives 'Time_AB (min)' --column capacity=capacity_ab", arcs=links)
        self.assert_points("3", "arcs --source b --target a --objectives 3", arcs=links.replace("1,1,,2", "1,1,0,2"))
        self.assert_refused('"2" is none of 1', ROUTE, arcs="a_node,b_node,direction,km|a,b,2,1")

    def test_gephis_type_mixed_is_directed(self):
        links = "Source,Target,Type,Weight|b,a,Mixed,1|b,a,Undirected,4"
        self.assert_points("4", ROUTE, "Mixed", arcs=links)

    def test_ordinary_roads_get_no_warning(self):
        self.assert_points("3", "arcs --source 1 --target 3 --objectives length", arcs=(
            "u,v,oneway,max_speed,speed_limit,elevation_gain,direction,length|"
            "1,2,False,50,50,4,N,1|2,1,False,50,50,0,S,1|2,3,True,30,30,1,E,2|2,4,True,30,30,1,W,2"))
        self.assert_points("1", f"{TABLES} --objectives length", nodes="node_id,x_coord,supply|1,0.5,1|2,0.7,-1", arcs=(
            "from_node_id,to_node_id,directed,dir_flag,allowed_uses,length|1,2,1,1,auto,1|3,2,1,-1,auto,1|2,4,0,0,,1"))
        self.assert_points("1", "arcs --undirected --source Ulm --target Gera", arcs="from,to,km|Ulm,Gera,1|Gera,Hof,1")

    def test_a_direction_that_would_change_the_network_gets_a_warning(self):
        self.assert_points("1", ROUTE, '"oneway" is not used', arcs="u,v,oneway,km|a,b,no,1")
        self.assert_points("1", f"{ROUTE} --undirected", '"oneway" is not used', arcs="u,v,oneway,km|b,a,yes,1")


class Nodes(ReadingTest):
    def test_a_minimum_must_pass(self):
        for name in "lower", "Minimum", "lb", "min_flow":
            self.assert_points("11", f"{TABLES} --allow-surplus", arcs=PLANTS,
                               nodes=f"node,supply,{name}|Ulm,9,|Gera,9,0.5|Bonn,-4,-1")
        self.assert_points("11", f"{TABLES} --allow-surplus --column lower=least", arcs=PLANTS,
                           nodes="node,supply,least|Ulm,9,|Gera,9,1|Bonn,-4,")
        self.assert_points("6", f"{ROUTE} --supplies nodes", arcs="from,to,km|a,b,1|a,c,3|c,b,3",
                           nodes="node,lower|c,1")
        self.assert_refused(r"must pass the nodes \{Gera\}", f"{TABLES} --allow-surplus", 3, arcs=PLANTS,
                            nodes="node,supply,lower|Ulm,9,|Gera,9,5|Bonn,-4,")
        self.assert_refused("above the capacity", TABLES, arcs=PLANTS, nodes="node,supply,min,max|Ulm,0,2,1")
        self.assert_refused("there and back", f"{ROUTE} --supplies nodes --undirected",
                            arcs="from,to,km|a,b,1|a,c,3", nodes="node,lower|c,1")

    def test_the_column_that_holds_nodes_names_them(self):
        arcs = "source,target,cost|0,1,2|1,2,3"
        for nodes in (",x,y,demand|0,2,0,-1|1,0,0,0|2,1,0,1", ",zone,demand|0,1,-1|1,1,0|2,2,1",
                      ",stop,demand|7,0,-1|8,2,1", "id,stop,demand|2,0,-1|3,2,1", "name,code,demand|x,0,-1|y,2,1"):
            self.assert_points("5", TABLES, arcs=arcs, nodes=nodes)
        self.assert_refused("may name the nodes", TABLES, arcs=arcs, nodes=",stop,demand|0,2,-1|1,1,0|2,0,1")
        self.assert_refused('no arc starts or ends at "Bon"', TABLES, arcs=PLANTS,
                            nodes="Ort,supply|Ulm,1|Gera,1|Bon,-2")
        self.assert_points("2", TABLES, arcs=PLANTS, nodes="Supply, by town|node,supply|Ulm,1|Gera,0|Bonn,-1")

    def test_several_tables_count_together(self):
        words = f"{TABLES} --supplies shops --allow-surplus"
        shops = "shop,demand|Bonn,4"
        self.assert_points("11", words, arcs=PLANTS, nodes="plant,supply|Ulm,3|Gera,9", shops=shops)
        self.assert_points("14", f"{words} --column supply=capacity", nodes="plant,capacity|Ulm,3|Gera,9", shops=shops,
                           arcs="from,to,capacity,cost|Ulm,Bonn,2,2|Gera,Bonn,9,5")
        self.assert_points("19", f"{words} --supplies limits", arcs=PLANTS, nodes="plant,supply,cost|Ulm,3,2|Gera,9,",
                           shops=shops, limits="site,capacity|Ulm,1")
        self.assert_points("4", words, "only their difference", arcs=PLANTS, nodes="at,supply|Ulm,3|Gera,1|Bonn,2",
                           shops=shops)
        self.assert_refused("line 2", words, arcs=PLANTS, nodes="plant,supply|,t|Ulm,9", shops=shops)
        self.assert_refused("has a demand already", words, arcs=PLANTS, nodes="node,supply|Bonn,-1", shops=shops)
        self.assert_points("11", "eur --matrix --supplies nodes --supplies shops --allow-surplus",
                           eur=",Bonn|Ulm,2|Gera,5", nodes="plant,supply|Ulm,3|Gera,9", shops=shops)

    def test_no_hint_leads_to_shipping_nothing(self):
        for nodes, advice in (("node,max,demand|Ulm,3,|Gera,9,|Bonn,,4", "--column supply=max"),
                              ("node,supply,capacity|Ulm,3,|Gera,,9|Bonn,-4,", 'move it to a column "supply"'),
                              ("node,stock,demand|Ulm,3,|Gera,9,|Bonn,,4", "--column supply=NAME"),
                              ("node,supply,orders|Ulm,3,|Gera,9,|Bonn,,4", "--column demand=NAME")):
            self.assertNotIn("--allow", self.assert_refused(advice, TABLES, 3, arcs=PLANTS, nodes=nodes))
        self.assert_refused("move it", TABLES, 3, arcs="from,to,cost|Ulm,Hub,1|Hub,Bonn,1",
                            nodes="node,capacity,demand|Ulm,5,|Hub,5,|Bonn,,4")
        self.assert_refused("--allow-shortage", TABLES, 3, arcs=PLANTS,
                            nodes="node,supply,cap|Ulm,3,|Gera,0,9|Bonn,-4,")


class Doubts(ReadingTest):
    def test_nothing_is_shipped(self):
        for words, nodes in ("--allow-surplus", "3|Gera,1|Bonn,4"), ("--allow-shortage", "0|Gera,|Bonn,-4"), (
                "", "0|Gera,0|Bonn,0"), ("--amount any", "3|Gera,1|Bonn,-4"):
            self.assert_points("0", f"{TABLES} {words}", "nothing is shipped", arcs=PLANTS,
                               nodes=f"node,supply|Ulm,{nodes}")
        self.assert_points("-2", "net", net="p min 2 2|a 1 2 0 2 -2|a 2 1 0 2 1")

    def test_any_amount_ships_what_pays(self):
        arcs = "from,to,capacity,profit,co2|a,b,2,5,1|a,b,,-1,0"
        self.assert_points("0:0 5:1 10:2", f"{ROUTE} --amount any --maximize profit", arcs=arcs)
        self.assert_points("0:0 5:1", f"{TABLES} --amount any --maximize profit", arcs=arcs,
                           nodes="node,supply|a,inf|b,-1")
        self.assert_refused("needs a limit", f"{ROUTE} --amount any", 3, arcs=arcs)

    def test_minus_one_for_a_missing_number(self):
        self.assert_points("-3", ROUTE, "backwards", arcs="from,to,lower,km|b,a,-1.0,3")
        self.assert_points("-3", "net", "backwards", net="p min 2 1|n 1 1|n 2 -1|a 2 1 -1 4 3")
        self.assert_points("-3", ROUTE, arcs="from,to,lower,km|b,a,-2,3")
        self.assert_points("-1", ROUTE, "negative cost", arcs="gid,source,target,cost|7,a,b,-1|8,a,b,2")
        self.assert_points("-1", ROUTE, arcs="from,to,cost|a,b,-1|a,b,2")

    def test_a_route_with_a_detached_cycle(self):
        loop = "from,to,capacity,km,fun|a,b,1,1,0|c,d,1,1,{}|d,c,1,1,{}"
        self.assert_points("1:0 3:2", f"{ROUTE} --maximize fun", "cycle through", arcs=loop.format(1, 1))
        self.assert_points("1:0 3:-1", ROUTE, "cycle through", arcs=loop.format(-3, 2))
        self.assert_points("1:0", ROUTE, arcs=loop.format(-2, 3))
        self.assert_points("3:2", f"{ROUTE} --supplies nodes", "cycle may meet", arcs=loop.format(1, 1),
                           nodes="node,lower|c,1")

    def test_columns_that_do_not_do_what_their_names_say(self):
        for name in "fixed_cost", "Setup cost", "fixedCharge", "Fixkosten":
            self.assert_points("21", f"{ROUTE} --amount 3", f"{name}.*per unit", arcs=f"from,to,{name}|a,b,7")
        self.assert_points("7", ROUTE, arcs="from,to,fixed_cost|a,b,7")
        for name in "loss", "Yield (%)", "gain_factor":
            self.assert_points("7", f"{ROUTE} --objectives km", "has no effect", arcs=f"from,to,km,{name}|a,b,7,0.9")
        self.assert_points("7:0.9", ROUTE, "taken for a cost", arcs="from,to,km,loss|a,b,7,0.9")
        for name in "handling_km", "storage cost", "price":
            self.assert_points("7", TABLES, f"{name}.*no effect", arcs="from,to,km|a,b,7",
                               nodes=f"node,supply,{name}|a,1,4|b,-1,")
        self.assert_points("7", f"{TABLES} --objectives km", arcs="from,to,km,cost|a,b,7,1",
                           nodes="node,supply,cost|a,1,4|b,-1,")


class Width(ReadingTest):
    def test_a_wide_table_is_refused_in_little_memory(self):
        """Anything for each pair of its columns would take gigabytes."""
        names = ",".join(f"c{k}" for k in range(30_000))
        self.write("arcs", f"from,to,{names}\na,b{',0.30000000000000004' * 30_000}\n")
        self.write("nodes", f"node,supply,{names}\na,1000\nb,-1000\n")
        done = subprocess.run([FLOWFRONT, "solve", *TABLES.split(), "-q", "--threads", "1"], cwd=self.folder, text=True,
                              capture_output=True,
                              preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_AS, (2**30, 2**30)))
        self.assertEqual(done.returncode, 2, done.stderr)
        self.assertIn("objectives", done.stderr)
