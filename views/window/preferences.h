#pragma once

#include <QSettings>

namespace migrascope {

/// What the window keeps from one run to the next. docs/window.md lists the keys.
/// Settings in a later format are neither read nor overwritten.
class Preferences {
public:
    static constexpr int formatVersion = 1;

    Preferences();

    QVariant value(const QString &key, const QVariant &fallback = {}) const;
    void setValue(const QString &key, const QVariant &value);

    /// The newest first.
    QStringList recentPaths() const;
    void addRecentPaths(const QStringList &paths);
    void clearRecentPaths();

private:
    QSettings m_settings;
    bool m_isUnderstood;
};

} // namespace migrascope
