#include "views/dry_run/scratch_server_dialog.h"

#include "views/widgets/notice_list.h"
#include "views/widgets/plain_text.h"

#include <QDialogButtonBox>
#include <QFormLayout>
#include <QLineEdit>

namespace migrascope {

ScratchServerDialog::ScratchServerDialog(Dialect engine, QWidget *parent)
    : QDialog(parent), m_engine(engine), m_url(new QLineEdit), m_password(new QLineEdit), m_problem(new NoticeList)
{
    setWindowTitle(tr("Scratch Server"));
    QLabel *purpose = plainLabel(tr("Each dry run makes a temporary database on this server in place of a private %1, "
                                    "and drops it afterwards. A copy's rows are written there. The address is kept "
                                    "until you close the folder.")
                                     .arg(dialectName(engine)));
    purpose->setWordWrap(true);
    m_url->setAccessibleName(tr("Scratch server URL"));
    m_url->setPlaceholderText(tr("%1://user@host/database").arg(dialectId(engine)));
    m_url->setMinimumWidth(420);
    m_password->setAccessibleName(tr("Scratch server password"));
    m_password->setEchoMode(QLineEdit::Password);
    auto *buttons = new QDialogButtonBox(QDialogButtonBox::Ok | QDialogButtonBox::Cancel);

    auto *form = new QFormLayout(this);
    form->setVerticalSpacing(10);
    form->addRow(purpose);
    form->addRow(tr("&URL:"), m_url);
    form->addRow(tr("&Password:"), m_password);
    form->addRow(m_problem);
    form->addRow(buttons);
    connect(buttons, &QDialogButtonBox::accepted, this, &ScratchServerDialog::accept);
    connect(buttons, &QDialogButtonBox::rejected, this, &QDialog::reject);
}

void ScratchServerDialog::accept()
{
    const database::Result<database::Address> parsed = database::Address::parse(m_url->text().trimmed());
    if (!parsed || parsed->dialect != m_engine) {
        const QString problem =
            parsed ? tr("This dry run needs a %1 server.").arg(dialectName(m_engine)) : parsed.error().text();
        m_problem->setNotices({{Symbol::Error, problem}});
        adjustSize();
        return;
    }
    m_address = *parsed;
    if (!m_password->text().isEmpty())
        m_address.password = m_password->text();
    QDialog::accept();
}

} // namespace migrascope
