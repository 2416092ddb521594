#pragma once

#include "models/database/connection/address.h"

#include <QDialog>

class QLineEdit;

namespace migrascope {

class NoticeList;

/// Asks for a server on which to make a temporary database. Nothing connects, and nothing is stored.
class ScratchServerDialog : public QDialog {
    Q_OBJECT

public:
    ScratchServerDialog(Dialect engine, QWidget *parent);

    const database::Address &address() const { return m_address; }
    void accept() override;

private:
    Dialect m_engine;
    database::Address m_address;
    QLineEdit *m_url;
    QLineEdit *m_password;
    NoticeList *m_problem;
};

} // namespace migrascope
