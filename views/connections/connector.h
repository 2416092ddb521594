#pragma once

#include "views/connections/connection_book.h"
#include "views/connections/dialect_keeper.h"

#include <QPointer>

class QDialog;
class QMenu;

namespace migrascope {

struct ConnectedDatabase;

/// Takes the selected history from the user's wish to a connection: the dialog, the keyring and the password.
class Connector : public QObject {
    Q_OBJECT
    Q_DISABLE_COPY_MOVE(Connector)

public:
    using Saved = database::SavedConnection;

    /// Dialogs are shown over `window`.
    Connector(Navigator &navigator, QWidget &window, QObject *parent);
    ~Connector() override;

    ConnectionBook &book() { return m_book; }
    DialectKeeper &dialects() { return m_dialects; }
    /// The selected history's path, and its database; empty and null where there is none.
    QString historyPath() const;
    const ConnectedDatabase *connected() const;

    void showDialog();
    /// Adds an item for each saved connection, which connects to it.
    void listSaved(QMenu &menu);
    void disconnectSelected();

signals:
    /// None takes the last one back.
    void noticed(const std::optional<migrascope::Notice> &notice);

private:
    struct Attempt {
        QString historyPath{};
        Saved connection{};
    };

    bool isConnectedTo(const Saved &connection) const;
    Saved firstInDialog() const;
    void begin(const Attempt &attempt);
    void askForPassword(const Attempt &attempt, const QString &problem);
    void finish(const Attempt &attempt);
    void watch(const QString &historyPath);

    Navigator &m_navigator;
    QWidget &m_window;
    ConnectionBook m_book;
    DialectKeeper m_dialects;
    QPointer<QDialog> m_dialog;
    /// Lives while the newest attempt may be waiting for the keyring.
    std::unique_ptr<QObject> m_keyringWait;
    /// Its first answer is still to come.
    std::optional<Attempt> m_unanswered;
};

} // namespace migrascope
