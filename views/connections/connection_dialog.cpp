#include "views/connections/connection_dialog.h"

#include "views/connections/connection_form.h"
#include "views/connections/connection_list.h"
#include "views/widgets/notice_list.h"

#include <QBoxLayout>
#include <QDialogButtonBox>
#include <QMessageBox>
#include <QPushButton>

namespace migrascope {

ConnectionDialog::ConnectionDialog(ConnectionBook &book, Purpose purpose, QWidget *parent)
    : QDialog(parent),
      m_book(book),
      m_purpose(std::move(purpose)),
      m_list(new ConnectionList),
      m_form(new ConnectionForm),
      m_notices(new NoticeList)
{
    setWindowTitle(m_purpose.historyName.isEmpty() ? tr("Connections")
                                                   : tr("Connect %1 to a Database").arg(m_purpose.historyName));
    setAttribute(Qt::WA_DeleteOnClose);
    auto *details = new QVBoxLayout;
    details->addWidget(m_form);
    details->addStretch();
    details->addWidget(m_notices);
    auto *body = new QHBoxLayout;
    body->setSpacing(16);
    body->addWidget(m_list);
    body->addLayout(details, 1);
    auto *column = new QVBoxLayout(this);
    column->setContentsMargins(16, 16, 16, 12);
    column->setSpacing(10);
    column->addLayout(body, 1);
    column->addLayout(createButtons());

    connect(m_list, &ConnectionList::picked, this, &ConnectionDialog::showConnection);
    connect(m_list, &ConnectionList::opened, m_connect, &QPushButton::click);
    connect(m_list, &ConnectionList::addRequested, this, &ConnectionDialog::add);
    connect(m_list, &ConnectionList::removeRequested, this, &ConnectionDialog::askToRemove);
    connect(m_form, &ConnectionForm::edited, this, &ConnectionDialog::noteEdit);
    connect(&book, &ConnectionBook::keyringFailed, this, [this](const QString &message) {
        if (std::optional<Saved> saved = m_book.find(m_currentId); saved && !m_edits.contains(m_currentId)) {
            saved->address = m_form->connection().address;
            m_form->setConnection(*saved);
        }
        showState(Notice{Symbol::Warning, message});
    });

    if (m_purpose.first.id.isEmpty())
        m_edits.insert({}, m_purpose.first);
    showConnection(m_purpose.first.id);
    showList();
    if (m_currentId.isEmpty())
        m_form->focusUrl();
    else
        m_list->setFocus();
    resize(860, 560);
}

QLayout *ConnectionDialog::createButtons()
{
    auto *box = new QDialogButtonBox(QDialogButtonBox::Close, this);
    box->button(QDialogButtonBox::Close)->setIcon({});
    box->button(QDialogButtonBox::Close)->setText(tr("Close"));
    m_save = box->addButton(tr("&Save"), QDialogButtonBox::ApplyRole);
    m_connect = box->addButton(tr("&Connect"), QDialogButtonBox::AcceptRole);
    m_test = new QPushButton;
    m_test->setAccessibleName(tr("Test"));
    m_save->setAccessibleName(tr("Save"));
    m_connect->setAccessibleName(tr("Connect"));
    auto *row = new QHBoxLayout;
    row->addWidget(m_test);
    row->addWidget(box, 1);
    for (QPushButton *button : {m_test, m_save, box->button(QDialogButtonBox::Close)})
        button->setAutoDefault(false);
    if (m_purpose.historyName.isEmpty())
        m_connect->hide();
    (m_purpose.historyName.isEmpty() ? m_save : m_connect)->setDefault(true);

    connect(m_test, &QPushButton::clicked, this, &ConnectionDialog::toggleTrial);
    connect(m_save, &QPushButton::clicked, this, &ConnectionDialog::save);
    connect(box, &QDialogButtonBox::accepted, this, &ConnectionDialog::accept);
    connect(box, &QDialogButtonBox::rejected, this, &ConnectionDialog::reject);
    return row;
}

void ConnectionDialog::showConnection(const QString &id)
{
    stopTrial();
    m_currentId = id;
    m_form->setConnection(m_edits.value(id, m_book.find(id).value_or(Saved())));
    showState();
}

void ConnectionDialog::showList()
{
    QList<Saved> connections = m_book.all();
    for (Saved &connection : connections)
        connection = m_edits.value(connection.id, connection);
    if (m_edits.contains({}))
        connections.append(m_edits.value({}));
    m_list->setConnections(connections, m_edits.keys(), m_currentId);
}

void ConnectionDialog::showState(const std::optional<Notice> &news)
{
    const QString mistake = m_form->mistake();
    const QString lack = m_form->lack();
    const QString objection = m_purpose.objection(m_form->connection().address.dialect);
    QList<Notice> notices;
    if (!mistake.isEmpty())
        notices << Notice{Symbol::Error, mistake};
    else if (!objection.isEmpty())
        notices << Notice{Symbol::Warning, objection};
    if (news)
        notices << *news;
    if (notices.isEmpty())
        notices << Notice{Symbol::Note, lack.isEmpty() ? tr("Migrascope leaves the database as it finds it.") : lack};
    m_notices->setNotices(notices);

    const bool isComplete = mistake.isEmpty() && lack.isEmpty();
    m_test->setText(m_testing ? tr("Cancel &Test") : tr("&Test"));
    m_test->setEnabled(isComplete);
    m_save->setEnabled(isComplete && m_edits.contains(m_currentId));
    m_connect->setEnabled(isComplete && objection.isEmpty() && !m_purpose.historyName.isEmpty());
}

void ConnectionDialog::noteEdit()
{
    stopTrial();
    m_edits.insert(m_currentId, m_form->connection());
    showList();
    showState();
}

void ConnectionDialog::add()
{
    if (!m_edits.contains({}))
        m_edits.insert({}, {.address = {.dialect = m_purpose.first.address.dialect}});
    showConnection({});
    showList();
    m_form->focusUrl();
}

void ConnectionDialog::askToRemove()
{
    const std::optional<Saved> saved = m_book.find(m_currentId);
    if (!saved) {
        remove();
        return;
    }
    auto *box = new QMessageBox(QMessageBox::Question, tr("Remove Connection"),
                                tr("Remove the connection %1?").arg(saved->title()), QMessageBox::Cancel, this);
    box->setTextFormat(Qt::PlainText);
    box->setInformativeText(tr("Any remembered password goes with it. The database is not touched."));
    box->setAttribute(Qt::WA_DeleteOnClose);
    connect(box->addButton(tr("&Remove"), QMessageBox::DestructiveRole), &QPushButton::clicked, this,
            &ConnectionDialog::remove);
    box->open();
}

void ConnectionDialog::remove()
{
    m_edits.remove(m_currentId);
    m_book.remove(m_currentId);
    const QList<Saved> left = m_book.all();
    if (left.isEmpty()) {
        add();
        return;
    }
    showConnection(left.first().id);
    showList();
}

bool ConnectionDialog::save()
{
    stopTrial();
    Saved connection = m_form->connection();
    const database::Result<QString> id = m_book.save(connection);
    if (!id) {
        showState(Notice{Symbol::Error, id.error().text()});
        return false;
    }
    m_edits.remove(m_currentId);
    connection.id = m_currentId = *id;
    connection.name = connection.title();
    m_form->setConnection(connection);
    showList();
    showState(Notice{Symbol::Passed, tr("Saved.")});
    return true;
}

void ConnectionDialog::accept()
{
    const Saved typed = m_form->connection();
    const bool isToBeKept = !typed.id.isEmpty() || !typed.name.isEmpty() || typed.password == Saved::Password::Keyring;
    if (isToBeKept && m_edits.contains(m_currentId) && !save())
        return;
    const Saved connection = m_form->connection();
    QDialog::accept();
    emit chosen(connection);
}

void ConnectionDialog::toggleTrial()
{
    if (m_testing) {
        stopTrial();
        showState(Notice{Symbol::Note, tr("The test was cancelled.")});
        return;
    }
    m_testing = std::make_unique<QObject>();
    const Saved connection = m_form->connection();
    const auto tryWith = [this, connection](const database::Result<QString> &password) {
        if (!password) {
            finishTrial(password);
            return;
        }
        database::Address address = connection.address;
        address.password = *password;
        showState(Notice{Symbol::Note, tr("Connecting to %1…").arg(address.label())});
        m_trial.start(address, [this](const database::Result<QString> &answer) { finishTrial(answer); });
    };
    if (connection.password != Saved::Password::Keyring || !connection.address.password.isEmpty()) {
        tryWith(connection.address.password);
        return;
    }
    showState(Notice{Symbol::Note, tr("Waiting for the system keyring…")});
    m_book.readPassword(connection.id, m_testing.get(), tryWith);
}

void ConnectionDialog::finishTrial(const database::Result<QString> &answer)
{
    // This may be a call on its behalf.
    m_testing.release()->deleteLater();
    showState(answer ? Notice{Symbol::Passed, *answer} : Notice{Symbol::Error, answer.error().text()});
    if (!answer && answer.error().kind == database::Failure::Kind::Password)
        m_form->focusPassword();
}

void ConnectionDialog::stopTrial()
{
    m_trial.cancel();
    m_testing.reset();
}

} // namespace migrascope
