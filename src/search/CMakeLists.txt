certopt_folder(search PUBLIC certopt_model PRIVATE certopt_relax certopt_incumbent fmt::fmt)
