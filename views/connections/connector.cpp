#include "views/connections/connector.h"

#include "models/items/databases.h"
#include "views/connections/connection_dialog.h"
#include "views/connections/password_dialog.h"
#include "views/widgets/plain_text.h"

#include <QMenu>

namespace migrascope {

Connector::Connector(Navigator &navigator, QWidget &window, QObject *parent)
    : QObject(parent), m_navigator(navigator), m_window(window), m_dialects(navigator)
{
    connect(&m_dialects, &DialectKeeper::noticed, this, [this](const Notice &notice) { emit noticed(notice); });
    connect(&m_book, &ConnectionBook::keyringFailed, this, [this](const QString &message) {
        // That dialog says so itself.
        if (!qobject_cast<ConnectionDialog *>(m_dialog) || !m_dialog->isVisible())
            emit noticed(Notice{Symbol::Warning, message});
    });
    connect(&navigator.databases(), &Databases::changed, this, &Connector::watch);
}

Connector::~Connector()
{
    delete m_dialog;
}

QString Connector::historyPath() const
{
    const OutlinePtr &outline = m_navigator.selection().outline;
    return outline ? outline->history().path : QString();
}

const ConnectedDatabase *Connector::connected() const
{
    return m_navigator.databases().of(historyPath());
}

bool Connector::isConnectedTo(const Saved &connection) const
{
    const ConnectedDatabase *now = connected();
    return now && now->name == connection.title() && now->address.url() == connection.address.url();
}

Connector::Saved Connector::firstInDialog() const
{
    const QList<Saved> all = m_book.all();
    for (const Saved &connection : all) {
        if (isConnectedTo(connection))
            return connection;
    }
    if (const ConnectedDatabase *now = connected())
        return {.address = now->address};
    const OutlinePtr &outline = m_navigator.selection().outline;
    const std::optional<DialectChoice> choice = outline ? outline->history().dialect : std::nullopt;
    for (const Saved &connection : all) {
        if (!choice || choice->dialect == connection.address.dialect)
            return connection;
    }
    return {.address = {.dialect = choice ? choice->dialect : Dialect::Postgres}};
}

void Connector::showDialog()
{
    const QString path = historyPath();
    ConnectionDialog::Purpose purpose{
        .historyName = path.isEmpty() ? QString() : m_navigator.selection().outline->history().name,
        .first = firstInDialog(),
        .objection = [this, path](Dialect engine) { return m_dialects.objection(path, engine); }};
    auto *dialog = new ConnectionDialog(m_book, std::move(purpose), &m_window);
    connect(dialog, &ConnectionDialog::chosen, this, [this, path](const Saved &chosen) { begin({path, chosen}); });
    m_dialog = dialog;
    dialog->open();
}

void Connector::listSaved(QMenu &menu)
{
    for (const Saved &connection : m_book.all()) {
        const QString text = tr("%1 (%2)").arg(connection.title(), dialectName(connection.address.dialect));
        QAction *action = menu.addAction(plainMenuText(text));
        action->setCheckable(true);
        action->setChecked(isConnectedTo(connection));
        action->setEnabled(!historyPath().isEmpty());
        connect(action, &QAction::triggered, this, [this, connection] { begin({historyPath(), connection}); });
    }
}

void Connector::disconnectSelected()
{
    m_keyringWait.reset();
    m_unanswered.reset();
    m_dialects.disconnectFrom(historyPath());
}

void Connector::begin(const Attempt &attempt)
{
    const Saved &connection = attempt.connection;
    m_keyringWait = std::make_unique<QObject>();
    const bool isRefused = !m_dialects.objection(attempt.historyPath, connection.address.dialect).isEmpty();
    if (isRefused || connection.password == Saved::Password::None || !connection.address.password.isEmpty()) {
        finish(attempt);
    } else if (connection.password == Saved::Password::Ask) {
        askForPassword(attempt, {});
    } else {
        m_book.readPassword(connection.id, m_keyringWait.get(), [this, attempt](const database::Result<QString> &kept) {
            Attempt completed = attempt;
            completed.connection.address.password = kept.value_or(QString());
            if (kept)
                finish(completed);
            else
                askForPassword(attempt, kept.error().text());
        });
    }
}

void Connector::askForPassword(const Attempt &attempt, const QString &problem)
{
    // The user has turned to something else meanwhile.
    if (m_dialog && m_dialog->isVisible())
        return;
    auto *dialog = new PasswordDialog(attempt.connection, problem, &m_window);
    connect(dialog, &QDialog::accepted, this, [this, dialog, attempt] {
        Attempt answered = attempt;
        Saved &connection = answered.connection;
        connection.address.password = dialog->password();
        connection.password = connection.address.password.isEmpty() ? Saved::Password::None
                              : dialog->remembers()                 ? Saved::Password::Keyring
                                                                    : Saved::Password::Ask;
        finish(answered);
        if (!m_book.find(connection.id))
            return;
        if (const database::Result<QString> saved = m_book.save(connection); !saved)
            emit noticed(Notice{Symbol::Warning, saved.error().text()});
    });
    m_dialog = dialog;
    dialog->open();
}

void Connector::finish(const Attempt &attempt)
{
    emit noticed(std::nullopt);
    m_unanswered = attempt;
    m_dialects.connectTo(attempt.historyPath, attempt.connection.title(), attempt.connection.address);
}

void Connector::watch(const QString &historyPath)
{
    const ConnectedDatabase *now = m_navigator.databases().of(historyPath);
    if (!m_unanswered || m_unanswered->historyPath != historyPath || !now || now->isReading)
        return;
    const Attempt attempt = *std::exchange(m_unanswered, std::nullopt);
    if (!now->failure || now->address != attempt.connection.address)
        return;
    if (now->failure->kind == database::Failure::Kind::Password)
        askForPassword(attempt, now->failure->text());
    else if (m_navigator.page() != QLatin1String(page::dryRun))
        emit noticed(Notice{Symbol::Error, tr("%1: %2").arg(now->name, now->failure->text())});
}

} // namespace migrascope
