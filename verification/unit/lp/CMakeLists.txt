depround_add_suite(lp LABEL unit LIBRARIES depround::apps GLPK::GLPK INTERNALS libapps)
