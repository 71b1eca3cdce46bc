// Words that betray what a heading, a title or a cell is about, where its exact meaning is not known. They are folded,
// and mostly in English, German, French, Spanish and Chinese. A column that none of them explains is in doubt.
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
      "expansion "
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
      "*espesor grosor species substrate *holzart essence board sheet stock wood timber core grade decor colour color "
      "finish *platte *dekor holz farbe panneau bois couleur tablero madera acabado *材 *厚 *板 *颜色";
  /// Under such a heading, these are a coat that goes on after the cutting.
  WordList coats = "paint painted oil oiled stain stained varnish *lacquer wax waxed primed none";
  WordList switch_off = "enabled enable disabled active inactive exclude excluded skip omit cancelled canceled deleted";
  WordList edge = "*edge *edging eb band bands banding tape lipping *kante *umleimer chant chants canto cantos *封边";
  WordList price = "*cost *price *preis kosten prix cout precio costo coste *价 *金额";
  /// A heading with one of these is descriptive if its cells are numbers.
  WordList measure =
      "area m² *flache surface *面积 volume volumen perimeter sqft sqm bf weight *gewicht poids peso *重量 bytes";
  /// A heading with one of these is descriptive, and its cells are no remarks on the part itself.
  WordList machining =
      "hole holes groove grooves grooving drill drilling machining tenon mortise dado rabbet *bohr nut font url link";
  /// A heading of only these is descriptive.
  WordList descriptive =
      "id ids code sku barcode ean index idx ref reference number no nr line row page order priority sequence seq "
      "ordinal stack newstack group batch lot job project customer client supplier vendor room floor level cabinet "
      "module assembly sub subassembly component drawing rev revision version date year week note notes comment "
      "comments remark remarks description tag tags report import parent library item part name names file path frame "
      "pivot radius angle dpi paint painted painting sanded stained cnc front back left right top bottom label labels "
      "location rack shelf bay bin warehouse received added due delivery "
      "*bemerkung *notiz *kommentar *auftrag schrank korpus baugruppe gruppe raum kunde projekt datum hinweis "
      "artikelnummer lagerort lieferant remarque remarques commentaire commentaires meuble caisson commande projet "
      "emplacement nota notas observaciones comentarios mueble pedido proyecto cliente ubicacion *备注 *订单 柜体 柜号";
  /// In a title, the number after one of these is a label.
  WordList labels =
      "cabinet unit base wall tall drawer door box wardrobe closet bookcase desk table bed kitchen bathroom "
      "bedroom page order job project room flat apartment house floor level plot rev revision version v no nr number "
      "list section phase lot batch week rack bay shelf drawing module invoice quote "
      "*schrank *korpus *regal *auftrag seite projekt raum wohnung kuche kw meuble caisson commande projet cuisine "
      "mueble armario pagina pedido proyecto cocina *柜 *订单 *第 szafka strona zamowienie шкаф заказ страница № "
      "kast ordine mobile n č sheet tabelle teil part option variante tel phone *strasse str";
  WordList months =
      "jan feb mar apr may jun jul aug sep sept oct nov dec january february march april june july august september "
      "october november december januar februar marz mai juni juli oktober dezember janvier fevrier mars avril juin "
      "juillet aout septembre octobre novembre decembre enero febrero marzo abril mayo junio julio agosto septiembre "
      "octubre noviembre diciembre";

  WordList material_name =
      "*plywood ply mdf hdf osb mfc *chipboard particleboard melamine hardboard *multiplex oak birch maple walnut "
      "cherry pine ash beech poplar spruce acrylic plexiglass glass steel aluminium aluminum material *sperrholz "
      "*spanplatte *eiche *buche *birke *fichte *kiefer werkstoff contreplaque agglomere melamine chene hetre "
      "bouleau materiau matiere contrachapado aglomerado melamina roble haya pino *胶合板 *密度板 "
      "*颗粒板 *多层板 *橡木";
  /// Not rails, legs or rods, which may be cut from a board.
  WordList hardware =
      "*screw *dowel *hinge *nail *bolt knob knobs handle handles pull pulls glue slide slides pin pins bracket "
      "brackets supports runners banding hardware topfband topfbander *schraube *dubel *scharnier griff griffe "
      "*beschlag vis charniere charnieres "
      "quincaillerie tornillo tornillos bisagra bisagras herrajes *五金";
  WordList offcut =
      "offcut offcuts remnant remnants scrap leftover rest reste reststuck *restplatte chute chutes retal retales "
      "retalho sobra sfrido *resztk *odpad *обрез *остат *余料";
  WordList used_up = "used consumed scrapped verbraucht utilise usado";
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
