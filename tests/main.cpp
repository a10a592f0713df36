#define BOOST_TEST_MODULE flowfront
#include <boost/test/unit_test.hpp>
