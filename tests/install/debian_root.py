"""Debian packages, with all that they depend on, unpacked into a folder."""


def unpack_packages(case, architecture, names):
    """From the machine's own package sources, with state folders that leave the system alone."""
    state, root = case.folder / "apt", case.folder / "root"
    for name in "lists/partial", "archives/partial":
        (state / name).mkdir(parents=True)
    settings = {"APT::Architecture": architecture, "APT::Architectures": architecture, "APT::Sandbox::User": "root",
                "Dir::State::Lists": state / "lists", "Dir::State::status": case.write("apt/status", ""),
                "Dir::Cache": state, "Dir::Cache::Archives": state / "archives", "Debug::NoLocking": 1}
    apt = ["apt-get", "-qq", *(f"-o{name}={value}" for name, value in settings.items())]
    case.execute(*apt, "update")
    case.execute(*apt, "-y", "--download-only", "--no-install-recommends", "install", *names)
    for package in (state / "archives").glob("*.deb"):
        case.execute("dpkg-deb", "--extract", package, root)
    for link in root.glob("usr/lib/*/*.so"):
        if link.is_symlink() and link.readlink().is_absolute():
            target = root / link.readlink().relative_to("/")
            link.unlink()
            link.symlink_to(target)
    return root
