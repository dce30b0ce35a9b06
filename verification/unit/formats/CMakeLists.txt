depround_add_suite(formats LABEL unit INTERNALS libio
  LIBRARIES depround::io rapidcheck rapidcheck_boost_test)
