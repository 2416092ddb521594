#include "views/window/connection_picker.h"

#include "models/items/databases.h"
#include "views/connections/connector.h"
#include "views/theme/icons.h"
#include "views/widgets/plain_text.h"

#include <QMenu>
#include <QPainter>

namespace migrascope {

ConnectionPicker::ConnectionPicker(Connector &connector, const QList<QAction *> &commands)
    : FlatButton({}, tr("Connection")), m_connector(connector)
{
    auto *list = new QMenu(this);
    connect(list, &QMenu::aboutToShow, this, [this, list, commands] {
        list->clear();
        m_connector.listSaved(*list);
        list->addSeparator();
        list->addActions(commands);
    });
    setMenu(list);
    setPopupMode(InstantPopup);
    setFocusPolicy(Qt::NoFocus);
    refresh();
}

void ConnectionPicker::refresh()
{
    constexpr int widestName = 220;
    const ConnectedDatabase *database = m_connector.connected();
    QString state =
        tr("A dry run starts from an empty database. Connect to see what is pending, and to try real rows.");
    if (database) {
        const QString answer = database->isReading ? tr("Reading its status…")
                               : database->failure ? database->failure->text()
                               : database->status  ? database->status->engine
                                                   : QString();
        state = database->address.url() + u'\n' + answer;
    }
    setText(database ? tr("%1 (%2)").arg(fontMetrics().elidedText(database->name, Qt::ElideMiddle, widestName),
                                         dialectName(database->address.dialect))
                     : tr("No connection"));
    // An & in the name has just become one.
    setShortcut({});
    if (database && database->isReading)
        setIcon(iconNamed(QStringLiteral("reload"), Tone::Neutral));
    else if (database && database->failure)
        setIcon(iconOf(Symbol::Error));
    else
        setIcon(iconNamed(QStringLiteral("database"), database ? Tone::Good : Tone::Neutral));
    setToolTip(plainToolTip(state));
    setAccessibleDescription(text() + u'\n' + state);
}

QSize ConnectionPicker::sizeHint() const
{
    return FlatButton::sizeHint() + QSize(iconSide, 0);
}

void ConnectionPicker::paintEvent(QPaintEvent *event)
{
    FlatButton::paintEvent(event);
    QPainter painter(this);
    paintIcon(painter, {width() - iconSide - 4, 0, iconSide, height()},
              iconNamed(QStringLiteral("chevron-down"), Tone::Neutral));
}

} // namespace migrascope
