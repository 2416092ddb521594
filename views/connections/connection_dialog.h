#pragma once

#include "models/items/captions.h"
#include "views/connections/connection_book.h"
#include "views/connections/connection_trial.h"

#include <QDialog>
#include <QHash>

namespace migrascope {

class ConnectionForm;
class ConnectionList;
class NoticeList;

/// Adds, edits, tests and removes connections, and picks one to connect to. It deletes itself when it closes.
class ConnectionDialog : public QDialog {
    Q_OBJECT

public:
    using Saved = database::SavedConnection;

    struct Purpose {
        /// Empty where there is nothing to connect, only connections to manage.
        QString historyName{};
        /// What to show at first: a saved connection, or the start of a new one.
        Saved first{};
        /// Why the history cannot have a database of this engine; empty if it can.
        std::function<QString(Dialect)> objection = [](Dialect) { return QString(); };
    };

    ConnectionDialog(ConnectionBook &book, Purpose purpose, QWidget *parent);

    void accept() override;

signals:
    /// Its address has the password only if that was typed.
    void chosen(const migrascope::database::SavedConnection &connection);

private:
    QLayout *createButtons();
    void showConnection(const QString &id);
    void showList();
    void showState(const std::optional<Notice> &news = {});
    void noteEdit();
    void add();
    void askToRemove();
    void remove();
    bool save();
    void toggleTrial();
    void finishTrial(const database::Result<QString> &answer);
    void stopTrial();

    ConnectionBook &m_book;
    Purpose m_purpose;
    QString m_currentId;
    /// What has been typed and not saved, by id.
    QHash<QString, Saved> m_edits;
    ConnectionTrial m_trial;
    /// Lives while a test waits for the keyring or the server.
    std::unique_ptr<QObject> m_testing;

    ConnectionList *m_list;
    ConnectionForm *m_form;
    NoticeList *m_notices;
    QPushButton *m_test = nullptr;
    QPushButton *m_save = nullptr;
    QPushButton *m_connect = nullptr;
};

} // namespace migrascope
