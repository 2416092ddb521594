#include "views/connections/password_dialog.h"

#include "views/widgets/notice_list.h"
#include "views/widgets/plain_text.h"

#include <QBoxLayout>
#include <QCheckBox>
#include <QDialogButtonBox>
#include <QLineEdit>
#include <QPushButton>

namespace migrascope {

PasswordDialog::PasswordDialog(const database::SavedConnection &connection, const QString &problem, QWidget *parent)
    : QDialog(parent), m_password(new QLineEdit), m_remember(new QCheckBox(tr("&Remember it in the system keyring")))
{
    setWindowTitle(tr("Password"));
    setAttribute(Qt::WA_DeleteOnClose);
    m_password->setEchoMode(QLineEdit::Password);
    m_password->setAccessibleName(tr("Password"));
    m_remember->setAccessibleName(tr("Remember the password"));
    m_remember->setChecked(connection.password == database::SavedConnection::Password::Keyring);
    auto *notices = new NoticeList;
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Cancel, this);
    buttons->addButton(tr("&Connect"), QDialogButtonBox::AcceptRole)->setDefault(true);
    buttons->button(QDialogButtonBox::Cancel)->setIcon({});
    connect(buttons, &QDialogButtonBox::accepted, this, &QDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);

    const database::Address &address = connection.address;
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(16, 16, 16, 12);
    column->addWidget(new ElidedLabel(ElidedLabel::Style::Strong, tr("Password for %1").arg(connection.title())));
    column->addWidget(new ElidedLabel(ElidedLabel::Style::Muted,
                                      address.user.isEmpty() ? address.server()
                                                             : tr("%1 at %2").arg(address.user, address.server())));
    column->addSpacing(4);
    column->addWidget(m_password);
    column->addWidget(m_remember);
    column->addWidget(notices);
    column->addStretch();
    column->addWidget(buttons);
    m_remember->setVisible(!connection.id.isEmpty());
    if (!problem.isEmpty())
        notices->setNotices({Notice{Symbol::Error, problem}});
    constexpr int width = 460;
    resize(width, std::max(sizeHint().height(), column->totalHeightForWidth(width)));
    m_password->setFocus();
}

QString PasswordDialog::password() const
{
    return m_password->text();
}

bool PasswordDialog::remembers() const
{
    return m_remember->isChecked();
}

} // namespace migrascope
