planemorph_suite(kernel planemorph::kernel planemorph::formats planemorph::checker planemorph_generators
                 planemorph_oracle)
