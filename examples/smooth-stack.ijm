// Smooths the active z-stack in 3D. The result is a new image, and becomes the active one.
run("GPF Bilateral Filter...", "sigma_xy=2 sigma_z=auto sigma_range=auto");
print("sigma_range was " + Property.get("gpf.sigma_range"));
