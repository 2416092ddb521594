#pragma once

#include "models/database/saved/saved_connections.h"

#include <QWidget>

class QCheckBox;
class QComboBox;
class QFormLayout;
class QLineEdit;

namespace migrascope {

class PathField;

/// One connection's fields, and its URL, which follow each other.
class ConnectionForm : public QWidget {
    Q_OBJECT

public:
    ConnectionForm();

    void setConnection(const database::SavedConnection &connection);
    /// As far as the fields can be read. Its address has the password only if that was typed.
    database::SavedConnection connection() const;
    /// Why a field cannot be read; empty if all can.
    QString mistake() const;
    /// What is still to be filled in; empty if nothing is.
    QString lack() const;

    void focusUrl();
    void focusPassword();

signals:
    void edited();

private:
    void arrange();
    Dialect dialect() const;
    database::Address plainFields() const;
    database::Result<database::Address> allFields() const;
    void showFields(const database::Address &address);
    void showEngine();
    void takeFields();
    void takeUrl();
    void showUrl();

    database::SavedConnection m_given;
    /// Such as `sslpassword`. They last until the form shows another connection.
    QMap<QString, QString> m_secretOptions;
    QString m_urlMistake;
    qsizetype m_urlLength = 0;

    QFormLayout *m_rows;
    QLineEdit *m_name;
    PathField *m_url;
    QComboBox *m_engine;
    PathField *m_file;
    QWidget *m_server;
    QLineEdit *m_host;
    QLineEdit *m_port;
    QLineEdit *m_database;
    QLineEdit *m_user;
    QWidget *m_secret;
    QLineEdit *m_password;
    QCheckBox *m_remember;
    QComboBox *m_tls;
    PathField *m_caFile;
    PathField *m_certificateFile;
    PathField *m_keyFile;
    QLineEdit *m_options;
};

} // namespace migrascope
