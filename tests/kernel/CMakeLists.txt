planemorph_suite(kernel planemorph::kernel)
