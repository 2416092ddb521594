#pragma once

#include "models/database/connection/address.h"

#include <QSettings>

namespace migrascope::database {

struct SavedConnection {
    /// None: it needs no password, or finds it in the environment or `.pgpass`.
    enum class Password { None, Ask, Keyring };

    /// Also its key in the keyring. Empty until it is saved.
    QString id{};
    QString name{};
    Address address{};
    Password password = Password::None;

    bool operator==(const SavedConnection &) const = default;
    QString title() const { return name.isEmpty() ? address.label() : name; }
};

/// The connections in the settings, without their passwords. docs/connections.md gives the format.
class SavedConnections {
public:
    static constexpr int formatVersion = 1;

    /// False for a later format, which is neither read nor overwritten.
    bool isUnderstood() const;
    /// By name.
    QList<SavedConnection> all() const;
    std::optional<SavedConnection> find(const QString &id) const;

    /// Gives its id, which is new if it had none.
    Result<QString> save(const SavedConnection &connection);
    void remove(const QString &id);

private:
    QSettings m_settings;
};

} // namespace migrascope::database
