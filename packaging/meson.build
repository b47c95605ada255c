# What `meson install` adds to the program, the library and the samples.
install_man('pickaxe.1')
install_data(
  'completion.bash',
  rename: 'pickaxe',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)

# The README's links lead into docs/, so the two keep their places.
manual_folder = get_option('datadir') / 'doc/pickaxe'
install_data('../README.md', install_dir: manual_folder)
install_subdir('../docs', install_dir: manual_folder)
