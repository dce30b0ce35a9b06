depround_add_suite(coverage LABEL unit LIBRARIES depround::apps INTERNALS libapps)
