// The part of Leaflet 1.7 that the page uses. Debian packages no types for it.
declare namespace L {
  type Options = Record<string, unknown>;

  interface LatLng { lat: number; lng: number; }
  interface Point { x: number; y: number; distanceTo(other: Point): number; }
  interface LatLngBounds {
    contains(place: LatLng): boolean;
    extend(other: LatLngBounds): LatLngBounds;
    isValid(): boolean;
  }
  interface Event { latlng: LatLng; }
  interface Evented { on(types: string, handler: (event: Event) => void): this; }

  interface Handler { enable(): void; disable(): void; }

  interface Map extends Evented {
    scrollWheelZoom: Handler;
    touchZoom: Handler;
    attributionControl: {setPosition(corner: string): void, setPrefix(text: string): void};
    containerPointToLatLng(point: [number, number]): LatLng;
    createPane(name: string): HTMLElement;
    fitBounds(bounds: LatLngBounds, options?: Options): this;
    getBounds(): LatLngBounds;
    getCenter(): LatLng;
    getZoom(): number;
    invalidateSize(): this;
    latLngToContainerPoint(place: LatLng): Point;
    setView(centre: LatLng, zoom: number): this;
    unproject(pixel: [number, number], zoom: number): LatLng;
  }

  interface Layer extends Evented {
    addTo(parent: Map | LayerGroup): this;
    bindTooltip(content: HTMLElement, options?: Options): this;
    remove(): this;
  }
  interface LayerGroup extends Layer { clearLayers(): this; }
  interface Marker extends Layer { getElement(): HTMLElement; getLatLng(): LatLng; setLatLng(place: LatLng): this; }
  interface TileCoordinates { x: number; y: number; z: number; }
  interface GridLayer extends Layer { createTile(coordinates: TileCoordinates): HTMLElement; }

  const control: {scale(options: Options): {addTo(map: Map): void}};
  function circle(centre: LatLng, options: Options): Layer;
  function circleMarker(centre: LatLng, options: Options): Layer;
  function divIcon(options: Options): unknown;
  function gridLayer(options: Options): GridLayer;
  function latLng(lat: number, lng: number): LatLng;
  function latLngBounds(places: LatLng[]): LatLngBounds;
  function layerGroup(): LayerGroup;
  function map(id: string, options: Options): Map;
  function marker(place: LatLng, options: Options): Marker;
  function polygon(rings: LatLng[][], options: Options): Layer;
  function polyline(line: LatLng[], options: Options): Layer;
  function svgOverlay(picture: SVGElement, bounds: LatLngBounds, options: Options): Layer;
  function tileLayer(address: string, options: Options): Layer;
}
