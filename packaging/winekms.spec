# For Fedora. At the top of a checkout:
#
#   sudo dnf builddep packaging/winekms.spec
#   git archive --prefix winekms/ --output packaging/winekms.tar.gz HEAD
#   rpmbuild -bb --define "_sourcedir $PWD/packaging" --define "wine_source $(scripts/wine-source)" packaging/winekms.spec
#
# It has the driver for the installed Wine. `winekms build-driver` adds one for the next.

%{!?wine_source:%global wine_source %{_sourcedir}/wine}
# The driver links to private libraries of Wine's, which has loaded them by then.
%global __requires_exclude ^(ntdll|win32u)\\.so
%global __provides_exclude_from ^%{_libdir}/winekms/
%global __requires_exclude_from ^%{_libdir}/winekms/source/
%global _lto_cflags %{nil}

Name:           winekms
Version:        0.1.0
Release:        1%{?dist}
Summary:        Wine graphics driver for DRM/KMS
License:        LGPL-2.1-or-later
Source0:        winekms.tar.gz
ExclusiveArch:  x86_64

BuildRequires:  gcc-c++ meson mingw32-gcc mingw64-gcc python3 wine wine-devel
BuildRequires:  cereal-devel cli11-devel json-devel vulkan-headers
BuildRequires:  pkgconfig(egl) pkgconfig(fmt) pkgconfig(gbm) pkgconfig(glesv2) pkgconfig(gnutls)
BuildRequires:  pkgconfig(libdisplay-info) pkgconfig(libdrm) pkgconfig(libinput) pkgconfig(libliftoff)
BuildRequires:  pkgconfig(libpng) pkgconfig(libseat) pkgconfig(libudev) pkgconfig(libxcvt) pkgconfig(neatvnc)
BuildRequires:  pkgconfig(pixman-1) pkgconfig(tomlplusplus) pkgconfig(wayland-protocols) pkgconfig(wayland-server)
BuildRequires:  pkgconfig(xcb) pkgconfig(xkbcommon) pkgconfig(xkbcommon-x11) aml-devel
Requires:       wine-core wine-fonts xkeyboard-config libX11-common
Recommends:     mesa-libEGL mesa-libgbm mesa-dri-drivers mesa-vulkan-drivers libwayland-egl
Suggests:       libddcutil wvkbd fcitx5

%description
Runs Windows programs straight on the screen, with no X server. They see the
machine's real GPUs, monitors and modes, and switch modes for real.

%package devel
Summary:        Headers for libwinekms
Requires:       %{name}%{?_isa} = %{version}-%{release}

%description devel
libwinekms answers EnumDisplayDevices and EnumDisplaySettingsEx from DRM/KMS,
for native ports and compatibility layers.

%prep
%autosetup -n winekms

%build
meson setup build --buildtype plain --prefix %{_prefix} --libdir %{_lib} -Doptimization=2 \
    -Dwine_source=%{wine_source} -Dx11=enabled -Dvnc=enabled -Dtests=disabled
meson compile -C build

%install
meson install -C build --no-rebuild --destdir %{buildroot}

%files
%doc CHANGELOG.md README.md docs
%{_bindir}/winekms
%{_libdir}/libwinekms.so.*
%{_libdir}/winekms
%{_datadir}/winekms
%{_datadir}/bash-completion/completions/winekms
%{_mandir}/man1/winekms.1*
%{_prefix}/lib/systemd/system/winekms@.service

%files devel
%{_includedir}/winekms
%{_libdir}/libwinekms.so
%{_libdir}/pkgconfig/winekms.pc
