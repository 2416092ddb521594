#pragma once

#include <QProcess>
#include <QTemporaryDir>

namespace migrascope::testing {

/// A session bus that this process uses in place of the user's, with a real keyring on it while one is wanted.
class PrivateBus {
    Q_DISABLE_COPY_MOVE(PrivateBus)

public:
    /// It lasts as long as the program, which GLib would end if its bus went away.
    static PrivateBus &instance();

    PrivateBus();
    ~PrivateBus();

    /// Returns once the keyring is unlocked and on the bus.
    bool startKeyring();
    void stopKeyring();

private:
    QTemporaryDir m_home;
    QProcess m_bus;
    QProcess m_keyring;
};

} // namespace migrascope::testing
