/* One row for each model, in the order of Tools/make/panels.txt. MODEL(x) stands for `const model_type x_model`.
 * panel_name.c includes this with its own definitions of MODEL. */
MODEL(hd44780)
MODEL(t6963c)
MODEL(ks0108)
MODEL(ssd1329)
MODEL(st7735)
MODEL(s1d15g10)
MODEL(hx8347)
MODEL(st7637)
MODEL(tft)
MODEL(st7565)
MODEL(ssd1306)
MODEL(ili9341)
