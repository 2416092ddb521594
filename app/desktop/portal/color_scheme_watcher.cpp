#include "app/desktop/portal/color_scheme_watcher.h"

#include <QDBusConnection>
#include <QDBusMessage>
#include <QDBusPendingReply>

namespace migrascope {

namespace {

constexpr auto portalService = "org.freedesktop.portal.Desktop";
constexpr auto portalPath = "/org/freedesktop/portal/desktop";
constexpr auto settingsInterface = "org.freedesktop.portal.Settings";
constexpr auto appearanceGroup = "org.freedesktop.appearance";
constexpr auto colorSchemeKey = "color-scheme";
constexpr uint darkScheme = 1;

} // namespace

ColorSchemeWatcher::ColorSchemeWatcher()
{
    QDBusConnection bus = QDBusConnection::sessionBus();
    if (!bus.isConnected())
        return;
    // Qt D-Bus looks the slot's types up by name.
    qRegisterMetaType<QDBusVariant>();
    bus.connect(portalService, portalPath, settingsInterface, "SettingChanged", this,
                SLOT(readSetting(QString, QString, QDBusVariant)));
    QDBusMessage call = QDBusMessage::createMethodCall(portalService, portalPath, settingsInterface, "Read");
    call << QString(appearanceGroup) << QString(colorSchemeKey);
    auto *pending = new QDBusPendingCallWatcher(bus.asyncCall(call), this);
    connect(pending, &QDBusPendingCallWatcher::finished, this, [this, pending] {
        if (const QDBusPendingReply<QDBusVariant> reply = *pending; reply.isValid())
            readValue(reply.value());
    });
}

void ColorSchemeWatcher::readSetting(const QString &group, const QString &key, const QDBusVariant &value)
{
    if (group == appearanceGroup && key == colorSchemeKey)
        readValue(value);
}

void ColorSchemeWatcher::readValue(const QDBusVariant &value)
{
    // Read wraps its answer in a second variant.
    if (value.variant().canConvert<QDBusVariant>())
        readValue(value.variant().value<QDBusVariant>());
    else
        emit prefersDarkChanged(value.variant().toUInt() == darkScheme);
}

} // namespace migrascope
