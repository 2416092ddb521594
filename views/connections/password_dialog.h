#pragma once

#include "models/database/saved/saved_connections.h"

#include <QDialog>

class QCheckBox;
class QLineEdit;

namespace migrascope {

/// Asks for a connection's password. It deletes itself when it closes.
class PasswordDialog : public QDialog {
    Q_OBJECT

public:
    /// `problem` says why it asks, if not because it always does.
    PasswordDialog(const database::SavedConnection &connection, const QString &problem, QWidget *parent);

    QString password() const;
    bool remembers() const;

private:
    QLineEdit *m_password;
    QCheckBox *m_remember;
};

} // namespace migrascope
