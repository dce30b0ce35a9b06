depround_add_suite(steiner LABEL unit LIBRARIES depround::apps depround::io INTERNALS libapps)
