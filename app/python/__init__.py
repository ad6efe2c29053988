"""What `import drivesheet` offers. The package of that name lies in app/_top/."""
