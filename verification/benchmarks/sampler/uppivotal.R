# Times UPpivotal from Debian's r-cran-sampling on the input of bench_sampler's chain/2^20.
set.seed(1)
p <- runif(2^20)
seconds <- min(replicate(3, system.time(sampling::UPpivotal(p))[["elapsed"]]))
cat(sprintf("UPpivotal: %.0f ns an element\n", seconds * 1e9 / length(p)))
