# What `meson install` adds to the program, the library and the samples.
install_man('pickaxe.1')
install_data(
  'completion.bash',
  rename: 'pickaxe',
  install_dir: get_option('datadir') / 'bash-completion/completions',
)

# The manual's links lead among these, so they keep their places.
manual_folder = get_option('datadir') / 'doc/pickaxe'
install_data('../README.md', install_dir: manual_folder)
install_subdir('../docs', install_dir: manual_folder)
install_data('../examples/parts.c', '../examples/parts.py', install_dir: manual_folder / 'examples')
install_data('../lib/pickaxe.h', install_dir: manual_folder / 'lib')
