// Numbers and names.
#include "files/text/text.hpp"

#include <boost/test/unit_test.hpp>
#include <string>
#include <utility>
#include <vector>

#include "files/text/decimal.hpp"

namespace flowfront::io::test {

BOOST_AUTO_TEST_SUITE(numbers)

BOOST_AUTO_TEST_CASE(every_spelling_is_read_exactly) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"10.0", "10"},
      {"+7", "7"},
      {"-0.050", "-0.05"},
      {".5", "0.5"},
      {"1,5", "1.5"},
      {"2.5E+3", "2500"},
      {"1.250e-2", "0.0125"},
      {"1,234.5", "1234.5"},
      {"1.234,5", "1234.5"},
      {"1\u00A0234,5", "1234.5"},
      {"1,000,000", "1000000"},
      {"\u22123", "-3"},
      {"0e99", "0"},
      {"1.250", "1.25"},
      {"0,125", "0.125"},
      {"922337203685477580.7", "922337203685477580.7"}};
  for (const auto& [text, expected] : cases) {
    const Decimal value = parse_decimal(text);
    BOOST_TEST(decimal_text(value.units, value.decimals) == expected);
  }
  BOOST_TEST(parse_whole("1,250", notation_with('.')) == 1250);
  BOOST_TEST(parse_whole("1.250", notation_with(',')) == 1250);
}

BOOST_AUTO_TEST_CASE(nothing_else_is_a_number) {
  for (const char* text : {"", "-", ".", "1e", "NaN", "inf", "0x10", "5 kg", "1.2.3", "12,34.5", "1 2",
                           "1,250", "--1", "9223372036854775808", "-9223372036854775808", "1e19", "1e-19"}) {
    BOOST_CHECK_THROW(parse_decimal(text), NumberFault);
  }
}

BOOST_AUTO_TEST_CASE(digits_past_a_double_are_rounded_away) {
  for (const auto& [text, expected] :
       {std::pair{"0.30000000000000004", "0.3"},
        {"-2.9999999999999996", "-3"},
        {"1.000000000000000056e-01", "0.1"},
        {"0.1234567890123454999999999", "0.123456789012345"},
        {"1.2345678901234567e-25", "0.000000000000000000000000123456789012346"},
        {"12345678901234567", "12345678901234567"}}) {
    const Decimal value = without_noise(parse_real(text).value);
    BOOST_TEST(decimal_text(value.units, value.decimals) == expected);
  }
  BOOST_TEST(parse_real("0.30000000000000004").exact);
  BOOST_TEST(!parse_real("0.33333333333333333333").exact);
  BOOST_CHECK((rounded({-25, 1}, 0) == Decimal{-3, 0}));
  BOOST_CHECK((rounded({unlimited, 400}, 2) == Decimal{0, 0}));
  BOOST_TEST(scaled_down({-1, 400}, 2) == -1);
  BOOST_TEST(scaled_down({unlimited / 2, 0}, 2) == unlimited);
}

BOOST_AUTO_TEST_SUITE_END()
BOOST_AUTO_TEST_SUITE(names)

BOOST_AUTO_TEST_CASE(every_script_is_composed) {
  BOOST_TEST(composed("Ko\u0308ln") == "Köln");
  BOOST_TEST(composed("Vie\u0323\u0302t") == "Vi\u1EC7t");
  BOOST_TEST(composed("\u0418\u0306") == "\u0419");
  BOOST_TEST(composed("\u304B\u3099") == "\u304C");
  BOOST_TEST(composed("\u1109\u1165") == "\uC11C");
  BOOST_TEST(folded("ОМСК Ｂ") == "омск b");
  BOOST_TEST(folded("Maße\u00A0m²") == "maße m²");
}

BOOST_AUTO_TEST_CASE(bytes_that_are_no_utf8_still_give_text) {
  BOOST_TEST(as_utf8("\xED\xA0\x80 \xC3") == "í\u00A0€ Ã");
  BOOST_TEST(folded("K\xD6LN") == "köln");
  BOOST_TEST(printable("ö\xF6\n") == "ö\uFFFD ");
  BOOST_TEST(printable("äöü", 3) + printable("äöü", 2) == "äöüä…");
}

BOOST_AUTO_TEST_SUITE_END()

}  // namespace flowfront::io::test
