depround_add_suite(results LABEL unit LIBRARIES depround::io)
