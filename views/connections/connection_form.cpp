#include "views/connections/connection_form.h"

#include "views/connections/path_field.h"

#include <QCheckBox>
#include <QComboBox>
#include <QFormLayout>
#include <QLabel>
#include <QRegularExpressionValidator>

namespace migrascope {
namespace {

using database::Address;
using PasswordPlace = database::SavedConnection::Password;

QLineEdit *namedEdit(const QString &name, const QString &placeholder = {})
{
    auto *edit = new QLineEdit;
    edit->setAccessibleName(name);
    edit->setPlaceholderText(placeholder);
    return edit;
}

PathField *pemField(const QString &name, const QString &placeholder)
{
    return new PathField(name, placeholder, ConnectionForm::tr("Certificates and keys (*.pem *.crt *.cer *.key)"));
}

/// The first takes the spare width, and the focus.
void sideBySide(QWidget *row, const QList<QWidget *> &parts)
{
    auto *layout = new QHBoxLayout(row);
    layout->setContentsMargins({});
    for (QWidget *part : parts)
        layout->addWidget(part, part == parts.first() ? 1 : 0);
    row->setFocusProxy(parts.first());
}

} // namespace

ConnectionForm::ConnectionForm()
    : m_rows(new QFormLayout(this)),
      m_name(namedEdit(tr("Name"), tr("Name it to keep it, such as “staging”"))),
      m_url(new PathField(tr("URL"), tr("Paste a URL, choose rorm's database.toml, or fill in the fields"),
                          tr("Databases (*.toml *.db *.db3 *.sqlite *.sqlite3)"))),
      m_engine(new QComboBox),
      m_file(new PathField(tr("SQLite file"), {}, tr("SQLite databases (*.db *.db3 *.sqlite *.sqlite3)"))),
      m_server(new QWidget),
      m_host(namedEdit(tr("Host"), tr("A host, or the path of a socket"))),
      m_port(namedEdit(tr("Port"))),
      m_database(namedEdit(tr("Database"))),
      m_user(namedEdit(tr("User"), tr("One who can only read is enough"))),
      m_secret(new QWidget),
      m_password(namedEdit(tr("Password"))),
      m_remember(new QCheckBox(tr("Re&member"))),
      m_tls(new QComboBox),
      m_caFile(pemField(tr("CA certificate"), tr("Optional"))),
      m_certificateFile(pemField(tr("Client certificate"), tr("Optional"))),
      m_keyFile(pemField(tr("Client key"), tr("Optional"))),
      m_options(namedEdit(tr("Options")))
{
    m_engine->setAccessibleName(tr("Engine"));
    for (const Dialect engine : allDialects)
        m_engine->addItem(engine == Dialect::MySql ? tr("MySQL or MariaDB") : dialectName(engine));
    m_tls->setAccessibleName(tr("TLS"));
    // In the order of Address::Tls.
    m_tls->addItems({tr("Default"), tr("Disable: never encrypt"), tr("Prefer: encrypt if the server can"),
                     tr("Require: always encrypt"), tr("Verify CA: also check the certificate"),
                     tr("Verify full: also check the host name")});
    m_port->setValidator(new QRegularExpressionValidator(QRegularExpression(R"(\d{0,5})"), this));
    m_port->setFixedWidth(fontMetrics().horizontalAdvance(u'0') * 8);
    m_password->setEchoMode(QLineEdit::Password);
    m_remember->setAccessibleName(tr("Remember the password"));
    m_remember->setToolTip(tr("Keeps the password in the system keyring. Otherwise you are asked for it each time."));
    arrange();

    for (const QLineEdit *edit : {m_host, m_port, m_database, m_user, m_options})
        connect(edit, &QLineEdit::textEdited, this, &ConnectionForm::takeFields);
    for (const PathField *field : {m_file, m_caFile, m_certificateFile, m_keyFile})
        connect(field, &PathField::edited, this, &ConnectionForm::takeFields);
    for (const QComboBox *box : {m_engine, m_tls})
        connect(box, &QComboBox::activated, this, &ConnectionForm::takeFields);
    for (const QLineEdit *edit : {m_name, m_password})
        connect(edit, &QLineEdit::textEdited, this, &ConnectionForm::edited);
    connect(m_remember, &QCheckBox::clicked, this, [this] {
        showEngine();
        emit edited();
    });
    connect(m_url, &PathField::edited, this, &ConnectionForm::takeUrl);
    connect(m_url->edit(), &QLineEdit::editingFinished, this, [this] {
        if (m_urlMistake.isEmpty())
            showUrl();
    });
}

void ConnectionForm::arrange()
{
    auto *portLabel = new QLabel(tr("P&ort:"));
    portLabel->setBuddy(m_port);
    sideBySide(m_server, {m_host, portLabel, m_port});
    sideBySide(m_secret, {m_password, m_remember});
    m_rows->setContentsMargins({});
    m_rows->setFieldGrowthPolicy(QFormLayout::AllNonFixedFieldsGrow);
    const QList<std::pair<QString, QWidget *>> rows{{tr("&Name:"), m_name},
                                                    {tr("UR&L:"), m_url},
                                                    {tr("&Engine:"), m_engine},
                                                    {tr("&File:"), m_file},
                                                    {tr("&Host:"), m_server},
                                                    {tr("&Database:"), m_database},
                                                    {tr("&User:"), m_user},
                                                    {tr("&Password:"), m_secret},
                                                    {tr("TLS:"), m_tls},
                                                    {tr("C&A certificate:"), m_caFile},
                                                    {tr("Client certificate:"), m_certificateFile},
                                                    {tr("Client &key:"), m_keyFile},
                                                    {tr("Opt&ions:"), m_options}};
    int labelWidth = 0;
    for (const auto &[label, field] : rows) {
        m_rows->addRow(label, field);
        labelWidth = std::max(labelWidth, m_rows->labelForField(field)->sizeHint().width());
    }
    // So that the fields stay where they are when rows come and go.
    m_rows->labelForField(m_name)->setMinimumWidth(labelWidth);
}

Dialect ConnectionForm::dialect() const
{
    return allDialects.at(m_engine->currentIndex());
}

void ConnectionForm::setConnection(const database::SavedConnection &connection)
{
    m_given = connection;
    m_urlMistake.clear();
    m_name->setText(connection.name);
    m_password->setText(connection.address.password);
    m_remember->setChecked(connection.password == PasswordPlace::Keyring);
    showFields(connection.address);
    showUrl();
}

void ConnectionForm::showFields(const Address &address)
{
    const bool isFile = address.dialect == Dialect::Sqlite;
    m_engine->setCurrentIndex(static_cast<int>(address.dialect));
    m_file->edit()->setText(isFile ? address.database : QString());
    m_host->setText(address.host);
    m_port->setText(address.port == 0 ? QString() : QString::number(address.port));
    m_database->setText(isFile ? QString() : address.database);
    m_user->setText(address.user);
    m_tls->setCurrentIndex(static_cast<int>(address.tls));
    m_caFile->edit()->setText(address.caFile);
    m_certificateFile->edit()->setText(address.certificateFile);
    m_keyFile->edit()->setText(address.keyFile);
    m_options->setText(Address{.options = address.options}.url().section(u'?', 1));
    m_secretOptions = address.options;
    m_secretOptions.removeIf(
        [](const QMap<QString, QString>::iterator &option) { return !database::isSecretOption(option.key()); });
    showEngine();
}

void ConnectionForm::showEngine()
{
    const bool isFile = dialect() == Dialect::Sqlite;
    m_rows->setRowVisible(m_file, isFile);
    for (QWidget *field : QList<QWidget *>{m_server, m_database, m_user, m_secret, m_tls})
        m_rows->setRowVisible(field, !isFile);
    for (PathField *field : {m_caFile, m_certificateFile, m_keyFile})
        m_rows->setRowVisible(field, !isFile && plainFields().tls != Address::Tls::Disable);
    m_port->setPlaceholderText(QString::number(database::defaultPort(dialect())));
    m_options->setPlaceholderText(dialect() == Dialect::Postgres
                                      ? QStringLiteral("search_path=app&x-migrations-table=versions")
                                      : QStringLiteral("x-migrations-table=versions"));
    const bool isKept = m_given.password == PasswordPlace::Keyring && m_remember->isChecked();
    m_password->setPlaceholderText(isKept                                    ? tr("Kept in the system keyring")
                                   : m_given.password != PasswordPlace::None ? tr("Asked for each time")
                                   : dialect() == Dialect::Postgres          ? tr("Or from PGPASSWORD or ~/.pgpass")
                                                                             : QString());
}

Address ConnectionForm::plainFields() const
{
    if (dialect() == Dialect::Sqlite)
        return {.dialect = Dialect::Sqlite, .database = m_file->path()};
    return {.dialect = dialect(),
            .host = m_host->text().trimmed().remove(u'[').remove(u']'),
            .port = m_port->text().toInt(),
            .user = m_user->text().trimmed(),
            .password = m_password->text(),
            .database = m_database->text().trimmed(),
            .tls = static_cast<Address::Tls>(m_tls->currentIndex()),
            .caFile = m_caFile->path(),
            .certificateFile = m_certificateFile->path(),
            .keyFile = m_keyFile->path()};
}

database::Result<Address> ConnectionForm::allFields() const
{
    Address plain = plainFields();
    if (plain.dialect == Dialect::Sqlite && plain.database.isEmpty())
        return plain;
    if (!plain.isSocket() && (plain.host.count(u':') == 1 || plain.host.contains(u'@') || plain.host.contains(u'/'))) {
        return database::fail(database::Failure::Kind::Other, tr("Host takes only the host's name."),
                              tr("Put a port in Port, and a whole URL in URL."));
    }
    const QString url = plain.url();
    return Address::parse(url + (url.contains(u'?') ? u'&' : u'?') + m_options->text().trimmed())
        .map([&](Address address) {
            if (!plain.password.isEmpty())
                address.password = plain.password;
            for (const auto &[name, value] : m_secretOptions.asKeyValueRange())
                address.options.insert(name, address.options.value(name, value));
            return address;
        });
}

database::SavedConnection ConnectionForm::connection() const
{
    const Address address = allFields().value_or(plainFields());
    const bool hasPassword = !address.password.isEmpty();
    PasswordPlace place =
        hasPassword || m_given.password != PasswordPlace::None ? PasswordPlace::Ask : PasswordPlace::None;
    if (m_remember->isChecked() && (hasPassword || m_given.password == PasswordPlace::Keyring))
        place = PasswordPlace::Keyring;
    return {m_given.id, m_name->text().trimmed(), address,
            address.dialect == Dialect::Sqlite ? PasswordPlace::None : place};
}

QString ConnectionForm::mistake() const
{
    if (!m_urlMistake.isEmpty())
        return m_urlMistake;
    const database::Result<Address> address = allFields();
    return address ? QString() : address.error().text();
}

QString ConnectionForm::lack() const
{
    const Address address = connection().address;
    if (address.dialect == Dialect::Sqlite)
        return address.database.isEmpty() ? tr("Choose the database's file.") : QString();
    const bool isImplied =
        address.dialect == Dialect::Postgres && (!address.user.isEmpty() || address.options.contains("service"));
    return address.database.isEmpty() && !isImplied ? tr("Name the database.") : QString();
}

void ConnectionForm::takeFields()
{
    m_urlMistake.clear();
    showEngine();
    showUrl();
    emit edited();
}

void ConnectionForm::takeUrl()
{
    const QString text = m_url->edit()->text();
    const bool isTyped = m_url->edit()->isModified() && qAbs(text.size() - m_urlLength) <= 1;
    m_urlLength = text.size();
    const database::Result<Address> address = Address::parse(text);
    m_urlMistake = address || text.trimmed().isEmpty() ? QString() : address.error().text();
    if (address) {
        // A password, typed or in the keyring, is not carried over to another server's URL.
        const Address before = plainFields();
        const bool isAnotherServer = !isTyped && lack().isEmpty() &&
                                     (address->dialect != before.dialect || address->server() != before.server());
        if (isAnotherServer)
            m_given.password = PasswordPlace::None;
        if (isAnotherServer || !address->password.isEmpty())
            m_password->setText(address->password);
        showFields(*address);
        // A pasted password leaves the screen at once, and a typed one when the typing ends.
        if (!isTyped && !address->password.isEmpty())
            showUrl();
    }
    emit edited();
}

void ConnectionForm::showUrl()
{
    const Address address = connection().address;
    const bool isBlank = address.host.isEmpty() && address.database.isEmpty() && address.user.isEmpty();
    m_url->edit()->setText(isBlank || !allFields() ? QString() : address.url());
    m_url->edit()->setCursorPosition(0);
    m_urlLength = m_url->edit()->text().size();
}

void ConnectionForm::focusUrl()
{
    m_url->setFocus();
}

void ConnectionForm::focusPassword()
{
    m_password->setFocus();
    m_password->selectAll();
}

} // namespace migrascope
