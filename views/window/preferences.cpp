#include "views/window/preferences.h"

namespace migrascope {

namespace {

constexpr auto versionKey = "formatVersion";
constexpr auto recentKey = "recent/paths";
constexpr qsizetype mostRecentPaths = 10;

} // namespace

Preferences::Preferences() : m_isUnderstood(m_settings.value(versionKey, formatVersion).toInt() <= formatVersion) {}

QVariant Preferences::value(const QString &key, const QVariant &fallback) const
{
    return m_isUnderstood ? m_settings.value(key, fallback) : fallback;
}

void Preferences::setValue(const QString &key, const QVariant &value)
{
    if (!m_isUnderstood)
        return;
    m_settings.setValue(versionKey, formatVersion);
    m_settings.setValue(key, value);
}

QStringList Preferences::recentPaths() const
{
    QStringList paths = value(recentKey).toStringList();
    paths.removeAll(QString());
    return paths.mid(0, mostRecentPaths);
}

void Preferences::addRecentPaths(const QStringList &paths)
{
    QStringList all = paths + recentPaths();
    all.removeDuplicates();
    setValue(recentKey, all.mid(0, mostRecentPaths));
}

void Preferences::clearRecentPaths()
{
    setValue(recentKey, QStringList());
}

} // namespace migrascope
