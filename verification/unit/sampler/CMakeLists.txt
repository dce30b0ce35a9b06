depround_add_suite(sampler LABEL unit LIBRARIES depround::sampler INTERNALS libsampler)
