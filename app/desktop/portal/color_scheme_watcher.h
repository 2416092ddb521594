#pragma once

#include <QDBusVariant>
#include <QObject>

namespace migrascope {

/// Asks the desktop portal whether the user prefers dark windows, which Qt 6.4 does not. Silent without a portal.
class ColorSchemeWatcher : public QObject {
    Q_OBJECT

public:
    ColorSchemeWatcher();

public slots:
    void readSetting(const QString &group, const QString &key, const QDBusVariant &value);

signals:
    void prefersDarkChanged(bool prefersDark);

private:
    void readValue(const QDBusVariant &value);
};

} // namespace migrascope
