depround_add_suite(vertex_cover LABEL unit LIBRARIES depround::apps INTERNALS libapps)
