/* One row for each model, in the order of Tools/make/panels.txt. MODEL(x) stands for `const model_type x_model`.
 * panel_name.c includes this with its own definitions of MODEL. */
MODEL(hd44780)
MODEL(t6963c)
MODEL(ks0108)
