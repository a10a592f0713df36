"""Reports in headless Chromium, used as a reader would, with their figures held to those of table."""
import csv
import itertools
import json
import random
import shutil
from fractions import Fraction

from harness import ROOT, ScratchTest, unavailable

try:
    from selenium import webdriver
    from selenium.webdriver.chrome.service import Service
    from selenium.webdriver.common.by import By
    from selenium.webdriver.common.keys import Keys
except ImportError:
    webdriver = None

NAMES = ["cost", "</script>", "=1+1", "<!--", "<img src=x>", "a & b"]
MODES = ["rail", "</script><script>document.title='broken'</script>", "=1+1"]
DEPOT = "<b>depot</b>"


def number(text):
    return Fraction(text.replace(",", "").replace("\N{MINUS SIGN}", "-"))


def without_guard(cell):
    return cell[1:] if cell.startswith("'=") else cell


class Page(ScratchTest):
    @classmethod
    def setUpClass(cls):
        if webdriver is None or not shutil.which("chromedriver"):
            unavailable("needs Selenium and Chromium with its driver")
        options = webdriver.ChromeOptions()
        for word in ("--headless=new", "--no-sandbox", "--disable-gpu", "--disable-dev-shm-usage",
                     "--window-size=1300,1400", "--host-resolver-rules=MAP * ~NOTFOUND"):
            options.add_argument(word)
        options.set_capability("goog:loggingPrefs", {"browser": "ALL"})
        cls.browser = webdriver.Chrome(service=Service(shutil.which("chromedriver")), options=options)
        cls.addClassCleanup(cls.browser.quit)

    def tearDown(self):
        """A script's error and a request that the page's policy refuses would both be logged."""
        self.assertEqual(self.browser.get_log("browser"), [])

    def find(self, selector):
        return self.browser.find_element(By.CSS_SELECTOR, selector)

    def find_all(self, selector):
        return self.browser.find_elements(By.CSS_SELECTOR, selector)

    def cells(self, selector):
        return self.browser.execute_script("return [...document.querySelectorAll(arguments[0])].map("
                                           "row => [...row.children].map(cell => cell.textContent))", f"{selector} tr")

    def open_report(self, *problem, question=("--set", "nondominated", "--with-weights")):
        self.problem = problem
        self.flowfront("solve", *problem, *question, "-o", "front.json")
        self.flowfront("report", *problem, "front.json", "--title", "</title>=1+1", "-o", "report.html")
        self.entries = json.loads(self.read("front.json"), parse_float=Fraction)["points"]
        self.points = [entry["cost"] for entry in self.entries]
        self.browser.get((self.folder / "report.html").as_uri())
        self.assertEqual(self.find("h1").text, "</title>=1+1")

    def open_chain(self, objectives):
        """It has lots, decimals, a maximised objective, links that are used backwards and a depot with costs."""
        chance = random.Random(objectives)
        self.names = NAMES[:objectives]
        with open(self.folder / "lanes.csv", "w", newline="") as file:
            csv.writer(file).writerows([["from", "to", "mode", "directed", "capacity", *self.names]] + [
                [*ends, mode, ends[0] != "shop", 1, (rank + 1) * chance.randint(400, 500) / 100,
                 -(3 - rank) * chance.randint(10, 19), *(chance.randint(0, 9999) for _ in self.names[2:])]
                for ends in [("plant", DEPOT), ("shop", DEPOT)] for rank, mode in enumerate(MODES)])
        self.write("nodes.csv", f"node,supply,cost\nplant,1.5,\n{DEPOT},0,0.25\nshop,-1.5,\n")
        self.open_report("lanes.csv", "--supplies", "nodes.csv", "--lot", 0.5, "--maximize", self.names[1],
                         "--objectives", ",".join(self.names))

    def table(self, *more):
        text = self.flowfront("table", *self.problem, "front.json", *more).stdout
        return [[without_guard(cell) for cell in row] for row in csv.reader(text.splitlines())]

    def listed(self):
        return [int(row[2]) for row in self.cells("#list tbody")]

    def within_ranges(self):
        ends = [number(field.get_attribute("value")) for field in self.find_all(".ends input")]
        return [plan for plan, point in enumerate(self.points, 1)
                if all(ends[2 * k] <= cost <= ends[2 * k + 1] for k, cost in enumerate(point))]

    def drag(self, handle, pixels):
        webdriver.ActionChains(self.browser, duration=0).drag_and_drop_by_offset(
            self.find_all(".handle")[handle], pixels, 0).perform()

    def choose(self, side, plan):
        radio = self.find(f'#list input[name="side-{side}"][value="{plan - 1}"]')
        self.browser.execute_script("arguments[0].scrollIntoView({block: 'center'})", radio)
        radio.click()

    def check_one_plan(self, plan):
        totals = self.cells("#totals tbody")
        self.assertEqual([number(row[1]) for row in totals], self.points[plan - 1])
        weights = self.entries[plan - 1].get("weights")
        for k, row in enumerate(totals[1:], 1):
            self.assertEqual(row[2].startswith("about"), weights is None)
            self.assertTrue(weights is None or number(row[2]) > 0)
        self.assertEqual({row[0]: list(map(number, [row[2], *row[4:]])) for row in self.cells("#labels tbody")},
                         {row[1]: list(map(Fraction, row[2:]))
                          for row in self.table("--points", plan, "--by", "mode")[1:]})
        self.assertEqual(sorted((*row[1:4], number(row[6])) for row in self.cells("#rows tbody")),
                         sorted((*row[:3], Fraction(row[-1])) for row in self.table("--points", plan)[1:]))
        at_nodes, in_all = (list(map(number, row[4:])) for row in self.cells("#labels tfoot"))
        self.assertEqual(at_nodes, [sum(map(Fraction, column))
                                    for column in list(zip(*self.table("--points", plan, "--nodes")[1:]))[2:]])
        self.assertEqual(in_all, self.points[plan - 1])

    def check_two_plans(self, first, second):
        both = f"{first},{second}"
        self.assertEqual([list(map(number, row[1:4])) for row in self.cells("#totals tbody")],
                         [[a, b, b - a] for a, b in zip(self.points[first - 1], self.points[second - 1])])
        rows = [(*row[1:4], *map(number, row[6:9])) for row in self.cells("#rows tbody")]
        tabled = [(*row[:3], Fraction(row[-2]), Fraction(row[-1])) for row in self.table("--points", both)[1:]]
        self.assertEqual(sorted(rows), sorted((*row, row[-1] - row[-2]) for row in tabled if row[-1] != row[-2]))
        sizes = [abs(row[-1]) for row in rows]
        self.assertEqual(sizes, sorted(sizes, reverse=True))
        sums = {(int(row[0]), row[1]): list(map(Fraction, row[2:]))
                for row in self.table("--points", both, "--by", "mode")[1:]}
        self.assertEqual({row[0]: list(map(number, [row[4], *row[6:]])) for row in self.cells("#labels tbody")},
                         {mode: [b - a for a, b in zip(sums[first, mode], sums[second, mode])] for _, mode in sums})

    def check_named_plans(self):
        columns = [[-cost if k == 1 else cost for cost in column] for k, column in enumerate(zip(*self.points))]
        worst = [max((cost - min(column)) / (max(column) - min(column)) for cost, column in zip(point, columns))
                 for point in zip(*columns)]
        named = {name: int(row[2]) - 1 for row in self.cells("#list tbody") for name in row[3].split(", ") if name}
        self.assertEqual(worst[named.pop("balanced")], min(worst))
        self.assertEqual([columns[k][named[f"{'most' if k == 1 else 'least'} {name}"]]
                          for k, name in enumerate(self.names)], list(map(min, columns)))

    def test_drag_a_range_and_compare_two_plans(self):
        for objectives in 2, 3, 6:
            with self.subTest(objectives=objectives):
                self.open_chain(objectives)
                self.assertEqual([len(self.find_all(f"#{kind} canvas")) for kind in ("scatter", "parallel")],
                                 [objectives * (objectives - 1) // 2, objectives > 2])
                self.assertEqual(self.listed(), list(range(1, len(self.points) + 1)))
                self.check_named_plans()
                drawn = self.browser.execute_script("return document.querySelector('canvas').toDataURL()")
                self.drag(1, -90)
                self.assertNotEqual(self.browser.execute_script("return document.querySelector('canvas').toDataURL()"),
                                    drawn)
                plans = self.within_ranges()
                self.assertTrue(2 <= len(plans) < len(self.points))
                self.assertEqual(self.listed(), plans)
                self.choose(0, plans[1])
                self.check_one_plan(plans[1])
                self.choose(1, plans[-1])
                self.check_two_plans(plans[1], plans[-1])
                self.assertEqual([row[0].replace(" (maximised)", "") for row in self.cells("#totals tbody")],
                                 self.names)
                self.assertEqual(self.find_all("main img, main b, main script"), [])
                self.assertEqual(self.browser.title, "</title>=1+1")

    def test_a_price_chooses_its_plan(self):
        self.open_chain(3)
        for plan in [plan for plan, entry in enumerate(self.entries, 1) if entry["kind"] == "extreme"][:4]:
            self.choose(0, plan)
            prices = [number(row[2]) for row in self.cells("#totals tbody")[1:]]
            self.assertEqual(min(self.points, key=lambda point: point[0] - prices[0] * point[1] + prices[1] * point[2]),
                             self.points[plan - 1])

    def test_the_keyboard_does_it_all(self):
        self.open_chain(2)

        def press(*keys):
            webdriver.ActionChains(self.browser).send_keys(*keys).perform()

        def tab_to(selector):
            for _ in range(60):
                press(Keys.TAB)
                if self.browser.execute_script("return document.activeElement.matches(arguments[0])", selector):
                    return
            self.fail(f"the tab key never reaches {selector}")

        tab_to(".card button")
        press(Keys.ENTER)
        self.assertIn("plan 1 (least cost)", self.find("#chosen-heading").text)
        tab_to('[aria-label="Most cost"]')
        press(Keys.PAGE_DOWN * 3, Keys.ARROW_LEFT)
        self.assertLess(len(self.listed()), len(self.points))
        self.assertEqual(self.listed(), self.within_ranges())
        tab_to('[aria-label="Most cost, as a number"]')
        press(str(float(self.points[2][0])), Keys.ENTER)
        self.assertEqual(self.listed(), [1, 2, 3])
        tab_to('#list [name="side-1"]')
        press(Keys.ARROW_DOWN, Keys.ARROW_DOWN)
        self.check_two_plans(1, 3)

    def test_a_click_chooses_the_plan_under_the_pointer(self):
        self.open_chain(2)
        cheapest = self.find("#scatter .named")
        webdriver.ActionChains(self.browser, duration=0).move_to_element(cheapest).click().perform()
        self.assertTrue(self.find("#tip").text.startswith("plan 1 (least cost)"))
        self.check_one_plan(1)

    def test_it_says_what_was_asked_and_what_is_proven(self):
        lanes = (ROOT / "docs/samples/today.csv", "--supplies", ROOT / "docs/samples/sites.csv", "--allow-surplus",
                 "--objectives=cost,co2,days")
        self.open_report(*lanes, question="--plans 6 --gap 0.1 --at-most mode:rail=300 --budget days=7000".split())
        result = json.loads(self.read("front.json"), parse_float=str)
        for words in "at most 6", "mode:rail is at most 300", "days is at most 7000", "gap of 0.1%":
            self.assertIn(words, self.find("#asked").text)
        for words in f"{result['proven_gap']}% in all objectives", f"{result['proven_within']}% of an objective's":
            self.assertIn(words, self.find("#proven").text)
        self.assertNotIn("no other beats", self.find(".claims").text)
        self.assertTrue(all(row[2].startswith("about") for row in self.cells("#totals tbody")[1:]))
        self.open_report(*lanes, question="--best co2 --gap 0.1 --budget cost=200000 --with-flows".split())
        self.assertIn(json.loads(self.read("front.json"), parse_float=str)["bound"], self.find("#proven").text)
        self.assertFalse(self.find("#partial").is_displayed())

        self.write("stopped.json", self.read("front.json").replace("complete", "partial"))
        self.flowfront("report", *lanes, "stopped.json", "-o", "report.html")
        self.browser.refresh()
        self.assertTrue(self.find("#partial").is_displayed())

    def open_with_today(self):
        lanes = (ROOT / "docs/samples/today.csv").read_text().replace("barge", DEPOT).replace(",700\n", ",699.5\n")
        self.write("limits.csv", "from,mode,total,at_most\n*,*,,600\n,rail,,200\n,diesel van,co2,40000\n")
        self.open_report(self.write("lanes.csv", lanes), "--supplies", ROOT / "docs/samples/sites.csv",
                         "--allow-surplus", "--baseline=today", "--limits=limits.csv",
                         question="--plans 5 --gap 0.1 --with-flows".split())

    def test_today_and_the_limits_are_those_of_table(self):
        self.open_with_today()
        plan = self.find("#link").get_attribute("href").split("#a=today&b=")[1]
        sums = self.table("--points", plan, "--by", "mode")[1:]
        today = [sum(Fraction(row[3 + k]) for row in sums if row[0] == "today") for k in range(3)]
        cards = [self.cells(f".card:nth-child({card})") for card in range(1, len(self.find_all(".card")) + 1)]
        self.assertGreater(len(cards), 3)
        for shown, total, decimals in zip(cards[0], today, (2, 1, 1)):
            self.assertLessEqual(abs(number(shown[1]) - total), Fraction(1, 2 * 10**decimals))
        for card in cards[1:]:
            self.assertIn([number(row[1]) for row in card], self.points)
            for (_, value, words), (_, base, _) in zip(card, cards[0]):
                verb, change, _ = words.split()
                self.assertEqual(number(change) * {"adds": 1, "saves": -1}[verb], number(value) - number(base))
        self.assertIn('sends 0.5 from "River depot"', self.find("#faults").text)
        self.assertEqual({(side, row[0]): number(row[at]) for row in self.cells("#labels tbody")
                          for at, side in ((2, "today"), (3, plan))},
                         {tuple(row[:2]): Fraction(row[2]) for row in sums})
        self.assertIn("2 times the 2,100.0 delivered", self.find("#legs-note").text)

        self.find("#limits button").click()
        uses = {tuple(row[:2]): row[2:] for row in self.table("--points", plan, "--by-limit")[1:]}
        shown = self.cells("#limits tbody")
        self.assertEqual(2 * len(shown), len(uses))
        for name, bound, _, *figures in shown:
            total, most, spare, price = uses[plan, name]
            self.assertEqual([number(text) for text in (bound.split()[-1], *figures)],
                             list(map(Fraction, [most, *uses["today", name][0:3:2], total, spare, price])))
        prices = [number(row[-1]) for row in shown]
        self.assertEqual(prices, sorted(prices, reverse=True))
        self.assertGreater(prices[0], 0)
        self.assertEqual(self.find_all("main b"), [])

    def test_a_choice_survives_a_reload_and_rows_can_be_searched(self):
        self.open_with_today()
        self.choose(0, 1)
        self.choose(1, len(self.points))
        heading = self.find("#chosen-heading").text
        self.browser.refresh()
        self.assertEqual(self.find("#chosen-heading").text, heading)
        self.assertEqual(self.find("#link").get_attribute("href"), self.browser.current_url)
        paid, saved = (abs(b - a) for a, b in zip(self.points[0][:2], self.points[-1]))
        self.assertAlmostEqual(number(self.cells("#totals tbody")[1][5].removeprefix("B pays ")) * saved / paid, 1, 2)
        self.browser.get(self.browser.current_url.split("#")[0] + "#a=today")
        self.find("#row-search").send_keys("RIVER diesel")
        self.assertEqual([row[2] for row in self.cells("#rows tbody")], ["City shop", "Market shop", "Lake shop"])
        self.find("#limit-search").send_keys("co2")
        self.assertEqual([row[0] for row in self.cells("#limits tbody")], ["co2 & mode:diesel van"])

    def test_a_phone_gets_the_pictures_at_their_own_size(self):
        self.browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride",
                                     {"width": 390, "height": 800, "deviceScaleFactor": 1, "mobile": True})
        self.addCleanup(self.browser.execute_cdp_cmd, "Emulation.clearDeviceMetricsOverride", {})
        self.open_with_today()
        self.assertEqual(self.browser.execute_script("return document.documentElement.scrollWidth"), 390)
        self.assertEqual(self.browser.execute_script(
            "return [...document.querySelectorAll('.picture svg')].map(svg => svg.viewBox.baseVal.width)"), [358] * 4)

    def test_totals_past_a_double_stay_exact(self):
        big = 2**55
        self.write("big.min", "p min 2 3\nn 1 1\nn 2 -1\n"
                              f"a 1 2 0 1 1 {big + 1}\na 1 2 0 1 2 {big}\na 1 2 0 1 {big} 1\n")
        self.open_report("big.min")
        self.assertEqual([list(map(number, row[4:6])) for row in self.cells("#list tbody")], self.points)
        self.find('[aria-label="Most c2, as a number"]').send_keys(Keys.CONTROL, "a", Keys.NULL, str(big), Keys.ENTER)
        self.assertEqual(self.listed(), [2, 3])

    def test_a_hundred_thousand_plans_make_a_small_page_that_says_what_it_holds(self):
        arcs = "".join(f"a 1 2 0 inf {costs}\n" for costs in map(" ".join, itertools.permutations(["0", "9973"])))
        self.open_report(self.write("line.min", f"p min 2 2\nn 1 99999\nn 2 -99999\n{arcs}"), question=())
        self.assertLess((self.folder / "report.html").stat().st_size, 3e6)
        self.assertIn("100,000 of 100,000 plans", self.find("#count").text)
        self.assertIn("flows of 200 well-spread plans", self.find("#list-note").text)
        held = self.listed()
        self.assertLess(max(b - a for a, b in zip(held, held[1:])), 1000)
        self.drag(0, 100)
        self.assertTrue(self.find("#count").text.startswith(f"{len(self.within_ranges()):,} of"))
        self.choose(0, self.listed()[-1])
        self.assertIn("holds no flows for plan", self.find("#no-flows").text)
