#define BOOST_TEST_MODULE depround
#include <boost/test/unit_test.hpp>
