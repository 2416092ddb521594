#include "views/theme/icons.h"

#include "views/theme/colors.h"

#include <QApplication>
#include <QFile>
#include <QIconEngine>
#include <QPainter>
#include <QPixmapCache>
#include <QSvgRenderer>

namespace migrascope {

namespace {

class TintedIconEngine : public QIconEngine {
public:
    TintedIconEngine(QString name, std::optional<Tone> tone) : m_name(std::move(name)), m_tone(tone) {}

    QIconEngine *clone() const override { return new TintedIconEngine(m_name, m_tone); }

    void paint(QPainter *painter, const QRect &rect, QIcon::Mode mode, QIcon::State state) override
    {
        painter->drawPixmap(rect, pixmap(rect.size() * painter->device()->devicePixelRatioF(), mode, state));
    }

    QPixmap pixmap(const QSize &size, QIcon::Mode mode, QIcon::State) override
    {
        const QString color = colorFor(mode).name();
        const int side = std::min(size.width(), size.height());
        const QString key = m_name + color + QString::number(side);
        QPixmap pixmap;
        if (side > 0 && !QPixmapCache::find(key, &pixmap)) {
            pixmap = render(side, color);
            QPixmapCache::insert(key, pixmap);
        }
        return pixmap;
    }

private:
    QColor colorFor(QIcon::Mode mode) const
    {
        const QPalette palette = QApplication::palette();
        if (mode == QIcon::Disabled)
            return palette.color(QPalette::Disabled, QPalette::Text);
        return m_tone ? colorOf(*m_tone, palette) : palette.color(QPalette::Active, QPalette::Text);
    }

    QPixmap render(int side, const QString &color) const
    {
        QPixmap pixmap(side, side);
        pixmap.fill(Qt::transparent);
        if (QFile file(QStringLiteral(":/icons/%1.svg").arg(m_name)); file.open(QIODevice::ReadOnly)) {
            QPainter painter(&pixmap);
            QSvgRenderer(file.readAll().replace("currentColor", color.toLatin1())).render(&painter);
        }
        return pixmap;
    }

    QString m_name;
    std::optional<Tone> m_tone;
};

} // namespace

QIcon iconNamed(const QString &name, std::optional<Tone> tone)
{
    return QIcon(new TintedIconEngine(name, tone));
}

QIcon iconOf(Symbol symbol)
{
    static const std::map<Symbol, const char *> names{
        {Symbol::History, "history"},
        {Symbol::Skipped, "skipped"},
        {Symbol::Step, "step"},
        {Symbol::Added, "added"},
        {Symbol::Dropped, "dropped"},
        {Symbol::Renamed, "renamed"},
        {Symbol::Altered, "altered"},
        {Symbol::Error, "error"},
        {Symbol::Warning, "warning"},
        {Symbol::Note, "note"},
        {Symbol::Passed, "passed"},
        {Symbol::Table, "table"},
        {Symbol::View, "view"},
        {Symbol::Column, "column"},
        {Symbol::PrimaryKey, "primary-key"},
        {Symbol::ForeignKey, "foreign-key"},
        {Symbol::Constraint, "constraint"},
        {Symbol::Index, "index"},
        {Symbol::Enum, "enum"},
        {Symbol::Function, "function"},
        {Symbol::Trigger, "trigger"},
        {Symbol::Object, "object"},
        {Symbol::Folder, "folder"},
        {Symbol::Pending, "pending"},
        {Symbol::Database, "database"},
    };
    const auto found = names.find(symbol);
    return found == names.end() ? QIcon() : iconNamed(QLatin1String(found->second), toneOf(symbol));
}

void paintIcon(QPainter &painter, const QRect &area, const QIcon &icon)
{
    icon.paint(&painter, {area.x() + (area.width() - iconSide) / 2, area.y() + (area.height() - iconSide) / 2, iconSide,
                          iconSide});
}

} // namespace migrascope
