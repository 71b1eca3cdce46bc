// Words that betray what a heading, a title or a cell is about, where its exact meaning is not known. They are folded,
// and in English, German, French, Spanish and Chinese.
#pragma once

#include "formats/tables/word_list.hpp"

namespace orthopack {

struct Telltales {
  WordList size =
      "*length *width *height depth size sizes *dimension dims len wid hgt *lange *laenge *breite *hohe *hoehe "
      "tiefe mass masse longueur largeur hauteur profondeur taille cote largo longitud ancho anchura alto altura "
      "medida medidas *长 *宽 *高 *尺寸";
  WordList allowance =
      "*oversize *allowance overcut overage kerf trim trimming margin padding spacing bleed gap clearance extrude "
      "*zugabe *aufmass *ubermass surcote demasia sobremedida *余量";
  WordList count =
      "*qty *quantit *quantid count counts copies pcs pieces amount demand sets units times multiplier multiple "
      "factor repeat repeats spare spares extra extras cabinets assemblies kits needed required ordered max "
      "maximum *anzahl *menge *stuck *stueck stk faktor qte nombre nb *cantidad cant veces juegos aantal antal "
      "*数量 *件数 *套数";
  WordList lock =
      "*grain *rotat *orient turn turnable direction lock locked *maserung *faser *dreh *richtung fil sens "
      "veinage veta giro girar sentido *纹 *旋转 *方向";
  WordList material =
      "*material *materiau *matiere mat matl *werkstoff *thick thk gauge *dicke *starke *staerke *epaisseur "
      "*espesor grosor species substrate *holzart essence *材 *厚";
  /// These name a material only where no column plainly does.
  WordList weak_material =
      "board sheet stock wood timber core grade decor colour color finish *platte *dekor holz farbe panneau bois "
      "couleur tablero madera acabado *板 *颜色";
  /// Under such a heading, these are a drawing's colours or a coat that goes on after the cutting.
  WordList looks =
      "red green blue yellow orange purple violet pink cyan magenta lime teal paint painted oil oiled stain "
      "stained varnish *lacquer wax waxed primed none";
  WordList switch_off = "enabled enable disabled active inactive exclude excluded skip omit cancelled canceled deleted";
  /// A heading with one of these is of no account, whatever else it says.
  WordList harmless =
      "*edge *edging band bands banding tape lipping *kante *umleimer chant chants canto cantos *封边 area "
      "*flache surface *面积 volume volumen perimeter sqft sqm feet ft bf weight *gewicht poids peso *重量 "
      "price cost costs *preis *kosten prix cout precio costo coste *价 *金额 hole holes groove grooves "
      "grooving drill drilling tenon mortise dado rabbet *bohr nut file bytes font url link";
  /// A heading with one of these explains the numbers, or the yes and no, below it.
  WordList descriptive =
      "id ids code sku barcode index idx ref number no nr line row page order priority sequence seq stack "
      "newstack group batch lot job project customer client room floor level cabinet unit module assembly drawing "
      "rev revision version date year week note notes comment comments remark remarks tag tags layer frame z "
      "pivot offset radius angle dpi paint painted painting sanded stained done checked cnc front back left right "
      "top bottom visible label labels *bemerkung *notiz *kommentar *auftrag *schrank *gruppe raum kunde remarque "
      "remarques commentaire meuble commande nota notas observaciones mueble pedido *备注 *订单 *柜";

  WordList material_name =
      "*plywood ply mdf hdf osb mfc *chipboard particleboard melamine hardboard *multiplex oak birch maple walnut "
      "cherry pine ash beech poplar spruce acrylic plexiglass glass steel aluminium aluminum material *sperrholz "
      "*spanplatte *eiche *buche *birke *fichte *kiefer werkstoff contreplaque agglomere melamine chene hetre "
      "bouleau materiau matiere contrachapado aglomerado melamina roble haya pino *胶合板 *密度板 "
      "*颗粒板 *多层板 *橡木";
  WordList hardware =
      "*screw *dowel *hinge *nail *bolt knob knobs handle handles pull pulls glue slide slides runner runners rod "
      "rods rail pin pins leg legs bracket brackets *edge *edging banding *schraube *dubel *scharnier *griff vis "
      "tornillo tornillos";
  WordList stock =
      "stock stocks inventory offcut offcuts remnant remnants bins containers *lager *bestand *vorrat rohplatten "
      "reste chutes existencias inventario retales *库存 *余料 *原材料";
  /// With these alone, a title after other parts starts the stock.
  WordList sheet =
      "sheet sheets board boards container bin material materials raw available full size sizes list panel panels "
      "in on hand to buy the of my platte platten *plattenformat feuille feuilles plaque plaques panneau panneaux "
      "tablero tableros de en";
  /// A title of only such words groups parts by where they go, or is a page's.
  WordList furniture =
      "cabinet cabinets unit units base wall tall upper lower corner sink left right top bottom drawer drawers "
      "door doors shelf shelves carcass carcase case box boxes wardrobe closet bookcase desk table bed kitchen "
      "bathroom bedroom fronts sides backs part parts cut list cutlist page of continued printed on a b c d no "
      "*schrank *schublade *korpus *regal turen seite von meuble caisson tiroir tiroirs portes sur mueble armario "
      "cajon cajones puertas pagina de *柜";
};

inline const Telltales& telltales() {
  static const Telltales all;
  return all;
}

}  // namespace orthopack
