depround_add_suite(routing LABEL unit LIBRARIES depround::apps rapidcheck rapidcheck_boost_test INTERNALS libapps)
