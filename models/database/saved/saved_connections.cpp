#include "models/database/saved/saved_connections.h"

#include "models/source/tr.h"

#include <QUuid>

#include <algorithm>

namespace migrascope::database {
namespace {

constexpr auto versionKey = "connections/formatVersion";

QString keyOf(const QString &id, const QString &field = {})
{
    return "connections/" + id + '/' + field;
}

/// In the order of SavedConnection::Password.
QStringList passwordIds()
{
    return {"none", "ask", "keyring"};
}

} // namespace

bool SavedConnections::isUnderstood() const
{
    return m_settings.value(versionKey, formatVersion).toInt() <= formatVersion;
}

std::optional<SavedConnection> SavedConnections::find(const QString &id) const
{
    if (id.isEmpty() || !isUnderstood())
        return std::nullopt;
    const Result<Address> address = Address::parse(m_settings.value(keyOf(id, "url")).toString());
    if (!address)
        return std::nullopt;
    const qsizetype password = passwordIds().indexOf(m_settings.value(keyOf(id, "password")).toString());
    return SavedConnection{id, m_settings.value(keyOf(id, "name")).toString(), *address,
                           static_cast<SavedConnection::Password>(std::max<qsizetype>(password, 0))};
}

QList<SavedConnection> SavedConnections::all() const
{
    QList<SavedConnection> connections;
    for (const QString &key : m_settings.allKeys()) {
        const QString id = key.section('/', 1, 1);
        if (const auto connection = key == keyOf(id, "url") ? find(id) : std::nullopt)
            connections.append(*connection);
    }
    std::ranges::stable_sort(connections, [](const SavedConnection &a, const SavedConnection &b) {
        return a.title().compare(b.title(), Qt::CaseInsensitive) < 0;
    });
    return connections;
}

Result<QString> SavedConnections::save(const SavedConnection &connection)
{
    if (!isUnderstood()) {
        return fail(Failure::Kind::Other, Tr::tr("The saved connections belong to a later version of Migrascope."),
                    Tr::tr("Save it there, or connect without saving."));
    }
    QString id = connection.id.isEmpty() ? QUuid::createUuid().toString(QUuid::WithoutBraces) : connection.id;
    m_settings.setValue(versionKey, formatVersion);
    m_settings.setValue(keyOf(id, "name"), connection.title());
    m_settings.setValue(keyOf(id, "url"), connection.address.url());
    m_settings.setValue(keyOf(id, "password"), passwordIds().at(static_cast<int>(connection.password)));
    m_settings.sync();
    if (m_settings.status() == QSettings::AccessError) {
        return fail(Failure::Kind::Other, Tr::tr("%1 cannot be written.").arg(m_settings.fileName()),
                    Tr::tr("Check its permissions."));
    }
    return id;
}

void SavedConnections::remove(const QString &id)
{
    if (!id.isEmpty() && isUnderstood())
        m_settings.remove(keyOf(id));
}

} // namespace migrascope::database
