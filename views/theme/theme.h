#pragma once

namespace migrascope {

enum class Theme { System, Light, Dark };

/// Sets the palette of the whole application. Every other colour is derived from it.
void applyTheme(Theme theme);

/// For desktops that ask for dark windows without giving Qt a dark palette.
void setSystemPrefersDark(bool prefersDark);

} // namespace migrascope
